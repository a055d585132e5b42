import { bytesOf, wordsOf } from './arrays';
import type { ParticleFrame } from './particles';

export const KEY_WORDS = 4;

/**
 * 128 bits that follow from the bytes. They are the cache's checksum, and the key under which Maya and Houdini keep an
 * Alembic sample. They guard against accidents, not forgery: the platform's digests take several times as long.
 */
export function contentKey(bytes: Uint8Array): Uint8Array {
  const whole = bytes.length - (bytes.length % (4 * KEY_WORDS));
  const lanes = Int32Array.of(1, 2, 3, bytes.length);
  absorbAll(lanes, wordsOf(bytes.subarray(0, whole)));
  // The zeros after the last bytes carry them into every lane.
  const tail = new Int32Array(6 * KEY_WORDS);
  bytesOf(tail).set(bytes.subarray(whole));
  absorbAll(lanes, tail);
  return bytesOf(lanes);
}

/** Stands for the bytes that `recipe` makes of those with the key given, and spares a pass over them. */
export function derivedKey(key: Uint8Array, recipe: string): Uint8Array {
  return contentKey(Uint8Array.of(...key, ...new TextEncoder().encode(recipe)));
}

/** Of one of a frame's arrays. */
export function keyIn({ facts }: Pick<ParticleFrame, 'facts'>, values: ArrayBufferView): Uint8Array {
  return facts?.get(values)?.key ?? contentKey(bytesOf(values));
}

/** Each step is one to one, in the lanes and in the word, so a change to a single word always shows. */
function absorbAll(lanes: Int32Array, words: Int32Array): void {
  // Declared here, with literals: a bundler makes top-level constants variables, and the loop then runs far slower.
  const absorb = (lane: number, word: number): number => {
    // The factors are two of xxHash's primes. They are odd, so multiplying by them loses nothing.
    const sum = (lane + Math.imul(word, 0x85ebca77 | 0)) | 0;
    return Math.imul((sum << 13) | (sum >>> 19), 0x9e3779b1 | 0);
  };
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let at = 0; at < words.length; at += 4) {
    a = (absorb(a, words[at]) + b) | 0;
    b = (absorb(b, words[at + 1]) + c) | 0;
    c = (absorb(c, words[at + 2]) + d) | 0;
    d = (absorb(d, words[at + 3]) + a) | 0;
  }
  lanes[0] = a;
  lanes[1] = b;
  lanes[2] = c;
  lanes[3] = d;
}
