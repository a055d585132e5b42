/** The envelope of every cache entry: a 4-byte tag, a u32 format version, the body's SHA-256, then the body. */
import { DIGEST_BYTES, sha256, toHex } from '../digest';
import { SiltError } from '../errors';

export const CACHE_VERSION = 1;
const DIGEST_OFFSET = 8;
const HEADER_BYTES = DIGEST_OFFSET + DIGEST_BYTES;

export async function sealEntry(tag: string, parts: ArrayBufferView[]): Promise<Uint8Array> {
  const entry = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, HEADER_BYTES));
  let offset = HEADER_BYTES;
  for (const part of parts) {
    entry.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
    offset += part.byteLength;
  }
  entry.set(new TextEncoder().encode(tag));
  new DataView(entry.buffer).setUint32(4, CACHE_VERSION, true);
  entry.set(await sha256(entry.subarray(HEADER_BYTES)), DIGEST_OFFSET);
  return entry;
}

/** The body in a buffer of its own, or null if the entry is damaged. */
export async function openEntry(tag: string, entry: Uint8Array): Promise<ArrayBuffer | null> {
  if (entry.length < HEADER_BYTES || new TextDecoder().decode(entry.subarray(0, 4)) !== tag) return null;
  const body = new Uint8Array(entry.subarray(HEADER_BYTES));
  if (toHex(await sha256(body)) !== toHex(entry.subarray(DIGEST_OFFSET, HEADER_BYTES))) return null;
  const version = new DataView(entry.buffer, entry.byteOffset).getUint32(4, true);
  if (version > CACHE_VERSION) throw new SiltError(`The cache is from a newer Silt (format version ${version}).`);
  return body.buffer;
}
