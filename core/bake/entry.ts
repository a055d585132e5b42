/**
 * The envelope of every cache entry. Its header is 64 little-endian words: a tag, the format version, the version's
 * complement, the number of parts, four words of checksum, the count of culled births, and for each part its length in
 * bytes and its own checksum, so that one part can be read and checked without the others. Its last word is the
 * count of crushed particles. The parts follow, each padded
 * with zeros to a multiple of 16 bytes. Every version starts with the same three words, so that a newer entry can be
 * told from a damaged one.
 */
import { SiltError } from '../errors';
import { bytesOf, sameBytes, wordsOf } from '../formats/arrays';
import { contentKey, KEY_WORDS } from '../formats/content-key';

export const CACHE_VERSION = 1;
export const HEADER_BYTES = 256;

const TAG = 0x544c4953; // "SILT"
const CHECKSUM_WORD = 4;
const CULLED_WORD = CHECKSUM_WORD + KEY_WORDS;
const CRUSHED_WORD = HEADER_BYTES / 4 - 1;
const BLOCK_BYTES = 16;

export interface Body<Part> {
  culled: number;
  crushed: number;
  /** Ten at most. */
  parts: Part[];
}

/** Where a part lies in its entry. */
export interface Place {
  offset: number;
  byteLength: number;
  paddedLength: number;
  /** Its `contentKey`. */
  checksum: Uint8Array;
}

const padded = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
const lengthWordOf = (part: number): number => CULLED_WORD + 1 + part * (1 + KEY_WORDS);
const entryBytes = (parts: { byteLength: number }[]): number =>
  parts.reduce((sum, { byteLength }) => sum + padded(byteLength), HEADER_BYTES);

export function newerCacheError(subject: string, version: number): SiltError {
  return new SiltError(
    `${subject} is from a newer Silt (format version ${version}; this one reads up to ${CACHE_VERSION}): update Silt or use another cache folder.`,
  );
}

/** It covers the name too, so that an entry is worthless under any other. */
function checksumOfHeader(name: string, header: Int32Array): Int32Array {
  return wordsOf(contentKey(new TextEncoder().encode([name, header[3], ...header.subarray(CULLED_WORD)].join(' '))));
}

export function sealEntry(name: string, { culled, crushed, parts }: Body<ArrayBufferView>): Uint8Array {
  const entry = new Uint8Array(entryBytes(parts));
  const header = wordsOf(entry.subarray(0, HEADER_BYTES));
  let offset = HEADER_BYTES;
  for (const [index, part] of parts.entries()) {
    entry.set(bytesOf(part), offset);
    header.set([part.byteLength, ...wordsOf(contentKey(bytesOf(part)))], lengthWordOf(index));
    offset += padded(part.byteLength);
  }
  header.set([TAG, CACHE_VERSION, ~CACHE_VERSION, parts.length]);
  header[CULLED_WORD] = culled;
  header[CRUSHED_WORD] = crushed;
  header.set(checksumOfHeader(name, header), CHECKSUM_WORD);
  return entry;
}

/** From an entry's first bytes. Null if they are damaged. */
export function openHeader(name: string, bytes: Uint8Array): Body<Place> | null {
  const header = wordsOf(new Uint8Array(bytes.subarray(0, HEADER_BYTES)));
  const [tag, version, complement, partCount] = header;
  if (tag !== TAG || complement !== ~version) return null;
  if (version > CACHE_VERSION) throw newerCacheError(`The cache entry ${name}`, version);
  if (version !== CACHE_VERSION || header.byteLength < HEADER_BYTES) return null;
  if (!sameBytes(checksumOfHeader(name, header), header.subarray(CHECKSUM_WORD, CULLED_WORD))) return null;
  if (lengthWordOf(partCount) > CRUSHED_WORD) return null;
  const parts: Place[] = [];
  for (let index = 0; index < partCount; index++) {
    const byteLength = header[lengthWordOf(index)] >>> 0;
    const checksum = bytesOf(header.subarray(lengthWordOf(index) + 1, lengthWordOf(index + 1)));
    parts.push({ offset: entryBytes(parts), byteLength, paddedLength: padded(byteLength), checksum });
  }
  return { culled: header[CULLED_WORD] >>> 0, crushed: header[CRUSHED_WORD] >>> 0, parts };
}

/** A view of the part without its padding, or null if it is damaged. */
export function openPart({ byteLength, paddedLength, checksum }: Place, stored: Uint8Array): Uint8Array | null {
  if (stored.length !== paddedLength || stored.subarray(byteLength).some(Boolean)) return null;
  const part = (stored.byteOffset % 4 === 0 ? stored : new Uint8Array(stored)).subarray(0, byteLength);
  return sameBytes(contentKey(part), checksum) ? part : null;
}

/** Views of all the parts, or null if anything is damaged. */
export function openEntry(name: string, entry: Uint8Array): Body<Uint8Array> | null {
  const header = openHeader(name, entry);
  if (!header || entry.length !== entryBytes(header.parts)) return null;
  const parts = header.parts.flatMap(
    (place) => openPart(place, entry.subarray(place.offset, place.offset + place.paddedLength)) ?? [],
  );
  return parts.length === header.parts.length ? { ...header, parts } : null;
}
