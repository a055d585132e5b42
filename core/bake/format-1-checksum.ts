/**
 * The checksum that cache format 1 was written with. It is kept only to verify those files, so it must never change.
 */
import { bytesOf, wordsOf } from '../formats/arrays';

const LANES = 4;

export function format1Checksum(bytes: Uint8Array): Uint8Array {
  const whole = bytes.length - (bytes.length % (4 * LANES));
  const lanes = Int32Array.of(1, 2, 3, bytes.length);
  absorbAll(lanes, wordsOf(bytes.subarray(0, whole)));
  // The zeros after the last bytes carry them into every lane.
  const tail = new Int32Array(6 * LANES);
  bytesOf(tail).set(bytes.subarray(whole));
  absorbAll(lanes, tail);
  return bytesOf(lanes);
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
