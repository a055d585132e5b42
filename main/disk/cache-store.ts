import { readdir, readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { SiltError } from '../../core/errors';
import type { CacheStore } from '../../core/host/contract';
import { codeOf, onDisk } from './failure';
import { plainBytes } from './read';
import { writeWhole } from './write';

const KEY = /^[0-9a-f]{1,64}$/;
/** No leading dot, which rules out ".." and hides files that are still being written. */
export const NAME = /^[a-z0-9][a-z0-9.-]{0,63}$/;

/** The folder given, or else `SILT_CACHE`, or else Silt's place in the user's cache folder. */
export function chooseCacheFolder(given?: string): string {
  const { SILT_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const named = given || SILT_CACHE;
  if (named) return resolve(named);
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Silt', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Silt');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'silt');
}

export function nullIfMissing(error: unknown): null {
  if (codeOf(error) === 'ENOENT') return null;
  throw error;
}

export function createCacheStore(cacheFolder: string): CacheStore {
  const folderOf = (key: string): string => {
    if (!KEY.test(key)) throw new SiltError(`${JSON.stringify(key)} is not a cache key.`);
    return join(cacheFolder, 'bakes', key);
  };
  const pathOf = (key: string, name: string): string => {
    if (!NAME.test(name)) throw new SiltError(`${JSON.stringify(name)} is not the name of a cache entry.`);
    return join(folderOf(key), name);
  };
  return {
    async list(key) {
      const names = await onDisk('list', cacheFolder, () => readdir(folderOf(key)).catch(nullIfMissing));
      return (names ?? []).filter((name) => NAME.test(name));
    },
    async read(key, name) {
      const path = pathOf(key, name);
      const buffer = await onDisk('read', path, () => readFile(path).catch(nullIfMissing));
      return buffer && plainBytes(buffer);
    },
    // Entries carry a checksum and can be baked again, so they need not wait for the disk.
    write: async (key, name, bytes) => writeWhole(pathOf(key, name), bytes, { sync: false }),
    async remove(key, name) {
      const path = pathOf(key, name);
      await onDisk('remove', path, () => rm(path, { force: true }));
    },
  };
}
