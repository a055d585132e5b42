import type { Stats } from 'node:fs';
import { open, readFile, stat } from 'node:fs/promises';
import type { ByteSource } from '../../core/formats/source';
import type { AssetReader } from '../../core/host/contract';
import { diskFailure, onDisk } from './failure';

export function statOrNull(path: string): Promise<Stats | null> {
  return stat(path).catch(() => null);
}

/** Why something that exists cannot stand where a file should. Reading a pipe or a device might never end. */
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

/** A plain `Uint8Array`: a Buffer's `slice` does not copy, which code shared with the page would not expect. */
export function plainBytes(buffer: Buffer): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
}

export async function readBytes(path: string): Promise<Uint8Array> {
  await sizeOfFile(path);
  return plainBytes(await onDisk('read', path, () => readFile(path)));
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

export const diskAssets: AssetReader = {
  read: readBytes,
  async stamp(path) {
    const stats = await statOrNull(path);
    return stats?.isFile() ? [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino].join(':') : null;
  },
};
