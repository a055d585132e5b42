import { homedir } from 'node:os';
import { join } from 'node:path';
import { SiltError } from '../../core/errors';
import type { CacheStore } from '../../core/storage/cache';
import { CacheBudget } from './cache/budget';
import { namesIn, readIfThere, removeIfThere, touch } from './cache/files';
import { KEY } from './cache/inventory';
import { Locks } from './cache/locks';
import { Pins } from './cache/pins';
import { readSettings, saveBudget } from './cache/settings';
import { resolveUserPath } from './paths';
import { trustShare } from './shares';
import { writeAtomically } from './write';

/** No leading dot, which rules out ".." and hides files that are still being written. */
const NAME = /^[a-z0-9][a-z0-9.-]{0,79}$/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** The folder given, or else `SILT_CACHE`, or else Silt's place in the user's cache folder. */
export function chooseCacheFolder(given?: string): string {
  const { SILT_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const named = given || SILT_CACHE;
  if (named) return resolveUserPath(process.cwd(), named);
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Silt', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Silt');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'silt');
}

function checked(text: string, form: RegExp, what: string): string {
  if (!form.test(text)) throw new SiltError(`${JSON.stringify(text)} is not ${what}.`);
  return text;
}

const checkedKey = (key: string): string => checked(key, KEY, 'a cache key');
const checkedName = (name: string): string => checked(name, NAME, 'the name of a cache entry');
const checkedId = (id: string): string => checked(id, UUID, 'a UUID').toLowerCase();

export function createCacheStore(cacheFolder: string): CacheStore {
  // Dropped meshes are read from here.
  trustShare(cacheFolder);
  const [activeFolder, bakesFolder, takesFolder] = ['active', 'bakes', 'takes'].map((name) => join(cacheFolder, name));
  const locks = new Locks(activeFolder);
  const pins = new Pins(takesFolder, activeFolder);
  const budget = new CacheBudget(cacheFolder, bakesFolder, pins);
  const folderOf = (key: string): string => join(bakesFolder, checkedKey(key));
  const pathOf = (key: string, name: string): string => join(folderOf(key), checkedName(name));

  /** Nothing is touched in a folder that a newer Silt has marked as its own. */
  const guarded =
    <Args extends unknown[], Result>(work: (...args: Args) => Promise<Result>) =>
    async (...args: Args): Promise<Result> => {
      await readSettings(cacheFolder);
      return work(...args);
    };

  return {
    list: guarded(async (key) => (await namesIn(folderOf(key))).filter((name) => NAME.test(name))),
    async read(key, name) {
      const path = pathOf(key, name);
      const [bytes] = await Promise.all([readIfThere(path), touch(path)]);
      return bytes;
    },
    async readPart(key, name, offset, length, spare) {
      const path = pathOf(key, name);
      // Whoever uses an entry reads its header, so that alone marks it as used.
      const [bytes] = await Promise.all([readIfThere(path, { offset, length, spare }), offset === 0 && touch(path)]);
      return bytes;
    },
    async write(key, name, bytes) {
      const settings = await readSettings(cacheFolder);
      const path = pathOf(key, name);
      await pins.extend(key, name);
      await budget.makeRoom(bytes.length, settings.budget);
      // Entries carry a checksum and can be baked again, so they need not wait for the disk.
      await writeAtomically(path, bytes, { sync: false });
    },
    remove: guarded((key, name) => removeIfThere(pathOf(key, name))),

    lock: guarded((bakeId, simulationKey) => locks.take(checkedId(bakeId), checkedKey(simulationKey))),
    protect: guarded(async (bakeId, key, names) => {
      await pins.protect(checkedId(bakeId), checkedKey(key), names.map(checkedName));
      if (names.length > 0) await touch(pathOf(key, names[names.length - 1]));
    }),
    async finish(bakeId) {
      pins.finish(checkedId(bakeId));
      await locks.release(checkedId(bakeId));
    },

    keep: guarded((takeId, key, names) => pins.keep(checkedId(takeId), checkedKey(key), names.map(checkedName))),
    kept: guarded((takeId) => pins.kept(checkedId(takeId))),
    release: guarded((takeId) => pins.release(checkedId(takeId))),

    usage: () => budget.usage(),
    async setBudget(bytes) {
      await saveBudget(cacheFolder, bytes);
      await budget.shrinkTo(bytes);
    },
    clear: guarded(async () => {
      await pins.dropFinished();
      await budget.shrinkTo(0);
    }),
  };
}
