/**
 * The container of every cache entry. It starts with eight little-endian words: a tag, the format version, the
 * version's complement, the length of the directory in bytes, and four words of checksum. The directory is JSON that
 * lists the named parts, each with its length and its own checksum, so that one part can be read and checked without
 * the others. The parts follow in that order. The directory and each part are padded with zeros to a multiple of 16
 * bytes. Every version starts with the same three words, so that a newer entry can be told from a damaged one.
 * Callers must have awaited `loadContentKey`.
 */
import { z } from 'zod';
import { toHex } from '../digest';
import { SiltError } from '../errors';
import { bytesOf, sameBytes, wordsOf } from '../formats/arrays';
import { contentKey } from '../formats/content-key';
import { decodeFormat1Directory } from './format-1';
import { type Directory, type EntryContent, locateParts, type PartLocation, padded } from './parts';

export const CACHE_VERSION = 2;
/** A reader asks for this much first. It holds the directory of a frame with about twenty columns. */
export const FIRST_READ_BYTES = 4096;

const TAG = 0x544c4953; // "SILT"
const HEADER_BYTES = 32;
const CHECKSUM_BYTE = 16;
/** Room for thousands of columns. It keeps a damaged length from asking for gigabytes. */
const MOST_DIRECTORY_BYTES = 2 ** 24;

const directorySchema = z.object({
  info: z.unknown(),
  parts: z.array(
    z.object({ name: z.string(), byteLength: z.int().min(0), checksum: z.string().regex(/^[0-9a-f]{32}$/) }),
  ),
});

export function newerCacheError(subject: string, version: number, newestKnown: number): SiltError {
  return new SiltError(
    `${subject} is from a newer Silt (format version ${version}; this one reads up to ${newestKnown}): update Silt or use another cache folder.`,
  );
}

/** It covers the entry's name too, so that a file which was renamed or copied over another counts as damaged. */
function checksumOfDirectory(name: string, directory: Uint8Array): Uint8Array {
  return contentKey(new TextEncoder().encode(`${name} ${directory.length} ${toHex(contentKey(directory))}`));
}

function fromHex(hex: string): Uint8Array {
  return new Uint8Array(hex.length / 2).map((_, at) => Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

export function encodeEntry(name: string, { info, parts }: EntryContent<ArrayBufferView>): Uint8Array {
  const listed = Array.from(parts, ([partName, part]) => ({
    name: partName,
    byteLength: part.byteLength,
    checksum: toHex(contentKey(bytesOf(part))),
  }));
  const directory = new TextEncoder().encode(JSON.stringify({ info, parts: listed }));
  let offset = HEADER_BYTES + padded(directory.length);
  const entry = new Uint8Array(listed.reduce((sum, { byteLength }) => sum + padded(byteLength), offset));
  wordsOf(entry).set([TAG, CACHE_VERSION, ~CACHE_VERSION, directory.length]);
  entry.set(checksumOfDirectory(name, directory), CHECKSUM_BYTE);
  entry.set(directory, HEADER_BYTES);
  for (const part of parts.values()) {
    entry.set(bytesOf(part), offset);
    offset += padded(part.byteLength);
  }
  return entry;
}

/** How much of an entry `decodeDirectory` needs, judged from its first bytes. */
export function directoryEndOf(start: Uint8Array): number {
  const [, version, , length] = wordsOf(start.subarray(0, HEADER_BYTES));
  const isPlausible = version === CACHE_VERSION && length > 0 && length <= MOST_DIRECTORY_BYTES;
  return isPlausible ? HEADER_BYTES + padded(length) : 0;
}

/** From an entry's first bytes, in any format so far. Null if they are damaged. */
export function decodeDirectory(name: string, start: Uint8Array): Directory | null {
  const [tag, version, complement, length] = wordsOf(start.subarray(0, HEADER_BYTES));
  if (tag !== TAG || complement !== ~version) return null;
  if (version > CACHE_VERSION) throw newerCacheError(`The cache entry ${name}`, version, CACHE_VERSION);
  if (version === 1) return decodeFormat1Directory(name, start);
  const end = directoryEndOf(start);
  if (end === 0 || start.length < end || start.subarray(HEADER_BYTES + length, end).some(Boolean)) return null;
  const text = start.subarray(HEADER_BYTES, HEADER_BYTES + length);
  if (!sameBytes(checksumOfDirectory(name, text), start.subarray(CHECKSUM_BYTE, HEADER_BYTES))) return null;
  const { data } = directorySchema.safeParse(parseJson(text));
  if (!data) return null;
  const listed = data.parts.map((part) => ({ ...part, checksum: fromHex(part.checksum) }));
  const located = locateParts(listed, end, contentKey);
  return located.parts.size === listed.length ? { info: data.info, ...located } : null;
}

/** Undefined if it is not JSON. */
export function parseJson(text: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(text));
  } catch {
    return undefined;
  }
}

/** A view of the part without its padding, or null if it is damaged. */
export function decodePart(location: PartLocation, stored: Uint8Array): Uint8Array | null {
  const { byteLength, checksum, checksumOf } = location;
  if (stored.length !== padded(byteLength) || stored.subarray(byteLength).some(Boolean)) return null;
  const part = (stored.byteOffset % 4 === 0 ? stored : new Uint8Array(stored)).subarray(0, byteLength);
  return sameBytes(checksumOf(part), checksum) ? part : null;
}

/** Views of all the parts, or null if anything is damaged. */
export function decodeEntry(name: string, entry: Uint8Array): EntryContent<Uint8Array> | null {
  const directory = decodeDirectory(name, entry);
  if (directory?.entryBytes !== entry.length) return null;
  const parts = new Map<string, Uint8Array>();
  for (const [partName, location] of directory.parts) {
    const part = decodePart(location, entry.subarray(location.offset, location.offset + padded(location.byteLength)));
    if (!part) return null;
    parts.set(partName, part);
  }
  return { info: directory.info, parts };
}
