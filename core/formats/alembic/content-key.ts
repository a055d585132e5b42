import { bytesOf, wordsOf } from '../arrays';

const [C1, C2, C3, C4] = [0x239b961b, 0xab0e9789 | 0, 0x38b34ae5, 0xa1e38b93 | 0];

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));
const scramble = (word: number, before: number, bits: number, after: number): number =>
  Math.imul(rotate(Math.imul(word, before), bits), after);

/**
 * Maya and Houdini cache geometry under keys and hashes, so each must follow from the content. This is Appleby's
 * MurmurHash3 (x86, 128 bits, seed 0), since the digests that the platform offers are slower than the disk.
 */
export function contentKey(bytes: Uint8Array): Uint8Array {
  const whole = bytes.length - (bytes.length % 16);
  const state = mixBlocks(wordsOf(bytes.subarray(0, whole)));
  const tail = new Int32Array(4);
  bytesOf(tail).set(bytes.subarray(whole));
  state[0] ^= scramble(tail[0], C1, 15, C2) ^ bytes.length;
  state[1] ^= scramble(tail[1], C2, 16, C3) ^ bytes.length;
  state[2] ^= scramble(tail[2], C3, 17, C4) ^ bytes.length;
  state[3] ^= scramble(tail[3], C4, 18, C1) ^ bytes.length;
  return bytesOf(blend(blend(state).map(avalanche)));
}

function mixBlocks(words: Int32Array): Int32Array {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let at = 0; at < words.length; at += 4) {
    a = (Math.imul(rotate(a ^ scramble(words[at], C1, 15, C2), 19) + b, 5) + 0x561ccd1b) | 0;
    b = (Math.imul(rotate(b ^ scramble(words[at + 1], C2, 16, C3), 17) + c, 5) + 0x0bcaa747) | 0;
    c = (Math.imul(rotate(c ^ scramble(words[at + 2], C3, 17, C4), 15) + d, 5) + (0x96cd1c35 | 0)) | 0;
    d = (Math.imul(rotate(d ^ scramble(words[at + 3], C4, 18, C1), 13) + a, 5) + 0x32ac3b17) | 0;
  }
  return Int32Array.of(a, b, c, d);
}

function blend([a, b, c, d]: Int32Array): Int32Array {
  const sum = a + b + c + d;
  return Int32Array.of(sum, b + sum, c + sum, d + sum);
}

function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
