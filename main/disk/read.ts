import type { Stats } from 'node:fs';
import { constants, open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { unreadable } from '../../core/formats/mesh/file';
import { checkFileSize } from '../../core/formats/mesh/limits';
import type { ByteSource } from '../../core/formats/source';
import type { AssetReader } from '../../core/storage/assets';
import { diskFailure, onDisk } from './failure';
import { shareProblem } from './shares';

const MAX_READ_BYTES = 2 ** 31 - 1;

export function statOrNull(path: string): Promise<Stats | null> {
  return stat(path).catch(() => null);
}

/** Why the entry is not a regular file, or undefined if it is one. Reading a pipe or a device might never finish. */
export function notAFile(stats: Stats): string | undefined {
  if (stats.isFile()) return undefined;
  return stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file';
}

export function sizeOfFile(path: string): Promise<number> {
  return onDisk('read', path, async () => {
    const stats = await stat(path);
    const problem = notAFile(stats);
    if (problem) throw diskFailure('read', path, problem);
    return stats.size;
  });
}

export interface FilePart {
  offset: number;
  length: number;
  /** A buffer to reuse, if it is large enough. */
  spare?: ArrayBuffer;
}

const WHOLE_FILE: FilePart = { offset: 0, length: Infinity };

/**
 * Reads no more than the file's stated size, and never waits for a writer, so that neither a pipe nor an endless file
 * can hang Silt. Fails with the system's own errors.
 */
export async function readOrdinaryFile(path: string, part = WHOLE_FILE): Promise<Uint8Array> {
  const file = await open(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = await file.stat();
    const problem = stats.size > MAX_READ_BYTES ? 'it is larger than 2 GiB' : notAFile(stats);
    if (problem) throw diskFailure('read', path, problem);
    const { offset, spare } = part;
    const size = Math.min(part.length, Math.max(stats.size - offset, 0));
    // A Uint8Array, because a Buffer's `slice` does not copy. The memory is unpooled, and not zeroed as it is
    // overwritten.
    const bytes = new Uint8Array(
      spare && spare.byteLength >= size ? spare : Buffer.allocUnsafeSlow(size).buffer,
      0,
      size,
    );
    let length = 0;
    while (length < bytes.length) {
      const { bytesRead } = await file.read(bytes, length, bytes.length - length, offset + length);
      if (bytesRead === 0) return bytes.slice(0, length);
      length += bytesRead;
    }
    return bytes;
  } finally {
    await file.close();
  }
}

export async function readBytes(path: string): Promise<Uint8Array> {
  // Check that it is a regular file first, since merely opening a device can have side effects.
  await sizeOfFile(path);
  return onDisk('read', path, () => readOrdinaryFile(path));
}

/** Refuses a file that is too large before reading any of it. */
export async function readMeshBytes(path: string): Promise<Uint8Array> {
  const size = await sizeOfFile(path);
  try {
    checkFileSize(size);
  } catch (error) {
    throw unreadable(basename(path), error);
  }
  return readBytes(path);
}

/** For files too large to hold in memory. */
export async function withByteSource<Result>(
  path: string,
  use: (source: ByteSource) => Promise<Result>,
): Promise<Result> {
  const size = await sizeOfFile(path);
  const file = await onDisk('read', path, () => open(path));
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const bytes = new Uint8Array(length);
    const { bytesRead } = await onDisk('read', path, () => file.read(bytes, 0, length, offset));
    return bytes.subarray(0, bytesRead);
  };
  try {
    return await use({ size, read });
  } finally {
    await file.close();
  }
}

/** The files that a scene names. */
export const diskAssets: AssetReader = {
  async read(path) {
    const problem = shareProblem(path);
    if (problem) throw diskFailure('read', path, problem);
    return readMeshBytes(path);
  },
  async stamp(path) {
    const stats = shareProblem(path) ? null : await statOrNull(path);
    return stats?.isFile() ? [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino].join(':') : null;
  },
};
