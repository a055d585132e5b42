/**
 * The envelope of every cache entry, in little-endian words: a tag, the format version, the version's complement, the
 * body's length in bytes, and four of checksum. The body follows, padded with zeros to a multiple of 16 bytes. Every
 * version starts with the same three words, so that a newer entry can be told from a damaged one.
 */
import { SiltError } from '../errors';
import { CHECKSUM_WORDS, checksumOf } from './checksum';

export const CACHE_VERSION = 1;

const TAG = 0x544c4953; // "SILT"
const HEADER_BYTES = 32;
const CHECKSUM_WORD = 4;
const BLOCK_BYTES = 4 * CHECKSUM_WORDS;

const entryBytes = (bodyBytes: number): number => HEADER_BYTES + Math.ceil(bodyBytes / BLOCK_BYTES) * BLOCK_BYTES;

export function newerCacheError(subject: string, version: number): SiltError {
  return new SiltError(
    `${subject} is from a newer Silt (format version ${version}; this one reads up to ${CACHE_VERSION}): update Silt or use another cache folder.`,
  );
}

function checksumOfEntry(name: string, words: Int32Array): Int32Array {
  return checksumOf(words.subarray(HEADER_BYTES / 4), `${name} ${words[3]}`);
}

/** The checksum covers the name too, so that an entry is worthless under any other. */
export function sealEntry(name: string, parts: ArrayBufferView[]): Uint8Array {
  const bodyBytes = parts.reduce((sum, part) => sum + part.byteLength, 0);
  const entry = new Uint8Array(entryBytes(bodyBytes));
  let offset = HEADER_BYTES;
  for (const part of parts) {
    entry.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
    offset += part.byteLength;
  }
  const words = new Int32Array(entry.buffer);
  words.set([TAG, CACHE_VERSION, ~CACHE_VERSION, bodyBytes]);
  words.set(checksumOfEntry(name, words), CHECKSUM_WORD);
  return entry;
}

/** A view of the body, or null if the entry is damaged. */
export function openEntry(name: string, bytes: Uint8Array): Uint8Array | null {
  const entry = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Int32Array(entry.buffer, entry.byteOffset, Math.floor(entry.length / 4));
  const [tag, version, complement, length] = words;
  if (tag !== TAG || complement !== ~version) return null;
  if (version > CACHE_VERSION) throw newerCacheError(`The cache entry ${name}`, version);
  const bodyBytes = length >>> 0;
  if (version !== CACHE_VERSION || entry.length !== entryBytes(bodyBytes)) return null;
  const isIntact = checksumOfEntry(name, words).every((word, k) => word === words[CHECKSUM_WORD + k]);
  return isIntact ? entry.subarray(HEADER_BYTES, HEADER_BYTES + bodyBytes) : null;
}
