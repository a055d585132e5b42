/** What a cache entry holds, and where its parts lie, whichever format it was written in. */

const BLOCK_BYTES = 16;

export interface EntryContent<Part> {
  /** Whatever is small enough to keep in the directory, as JSON. */
  info: unknown;
  parts: ReadonlyMap<string, Part>;
}

export interface PartLocation {
  offset: number;
  /** Without the padding. */
  byteLength: number;
  checksum: Uint8Array;
  /** The function that made the checksum, which depends on the format. */
  checksumOf(bytes: Uint8Array): Uint8Array;
}

export interface Directory extends EntryContent<PartLocation> {
  /** The length that the whole entry should have. */
  entryBytes: number;
}

export const padded = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

/** Lays the parts one after another, from the offset `start`. */
export function locateParts(
  listed: { name: string; byteLength: number; checksum: Uint8Array }[],
  start: number,
  checksumOf: PartLocation['checksumOf'],
): Omit<Directory, 'info'> {
  const parts = new Map<string, PartLocation>();
  let offset = start;
  for (const { name, byteLength, checksum } of listed) {
    parts.set(name, { offset, byteLength, checksum, checksumOf });
    offset += padded(byteLength);
  }
  return { parts, entryBytes: offset };
}
