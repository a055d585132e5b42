export const CHECKSUM_WORDS = 4;

/** Odd, so that multiplying by them loses nothing. They are two of xxHash's primes. */
const SPREAD = 0x85ebca77 | 0;
const STIR = 0x9e3779b1 | 0;

/** One to one in both arguments, so a change to a single word always shows. */
function absorb(lane: number, word: number): number {
  const sum = (lane + Math.imul(word, SPREAD)) | 0;
  return Math.imul((sum << 13) | (sum >>> 19), STIR);
}

/**
 * Guards against accidents, not forgery. SHA-256 would take several times as long as reading the file, and these four
 * independent lanes take less. `words` holds a multiple of four.
 */
export function checksumOf(words: Int32Array, label: string): Int32Array {
  let a = [...label].reduce((lane, letter) => absorb(lane, letter.charCodeAt(0)), words.length);
  let b = absorb(a, 1);
  let c = absorb(a, 2);
  let d = absorb(a, 3);
  for (let i = 0; i < words.length; i += CHECKSUM_WORDS) {
    a = absorb(a, words[i]);
    b = absorb(b, words[i + 1]);
    c = absorb(c, words[i + 2]);
    d = absorb(d, words[i + 3]);
  }
  return Int32Array.of(a, b, c, d);
}
