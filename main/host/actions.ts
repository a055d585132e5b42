import { randomUUID } from 'node:crypto';
import { SiltError } from '../../core/errors';
import type { Host, PendingFile } from '../../core/host/contract';
import type { ArgumentsOf, Route } from '../../core/host/routes';
import { parseScene } from '../../core/scene/file';
import { fileNameOf } from '../../core/wording';

/** Each gives bytes, a value for JSON, or undefined for no content. */
export type Actions = { [R in Route]: (args: ArgumentsOf<R>, body: Uint8Array) => Promise<unknown> };

const linesOf = (body: Uint8Array): string[] => new TextDecoder().decode(body).split('\n').filter(Boolean);

/** What each route does. `pending` holds the exports in progress, by the ids that the page knows them by. */
export function createActions(host: Host, pending: Map<string, PendingFile>): Actions {
  const output = (id: string): PendingFile => {
    const file = pending.get(id);
    if (!file) throw new SiltError('That export is no longer in progress.');
    return file;
  };
  return {
    startup: () => host.startup(),
    openScene: ({ path }) => host.openScene(path),
    saveScene: ({ path }, body) => host.saveScene(path, parseScene(fileNameOf(path), new TextDecoder().decode(body))),
    importAsset: ({ fileName }, body) => host.importAsset(fileName, body),
    listFolder: ({ path }) => host.listFolder(path),
    locate: ({ baseFolder, path }) => host.locate(baseFolder, path),
    stampAsset: ({ path }) => host.assets.stamp(path),
    readAsset: ({ path }) => host.assets.read(path),
    async createOutput({ path }) {
      const id = randomUUID();
      pending.set(id, await host.outputs.create(path));
      return id;
    },
    writeOutput: ({ id, offset }, body) => output(id).write(body, offset),
    prepareOutput: ({ id }) => output(id).prepare(),
    async commitOutput({ id }) {
      await output(id).commit();
      pending.delete(id);
    },
    async discardOutput({ id }) {
      await pending.get(id)?.discard();
      pending.delete(id);
    },
    listProfile: () => host.profile.list(),
    readProfile: ({ name }) => host.profile.read(name),
    writeProfile: ({ name }, body) => host.profile.write(name, new TextDecoder().decode(body)),
    removeProfile: ({ name }) => host.profile.remove(name),
    listCache: ({ key }) => host.cache.list(key),
    readCache: async ({ key, name }) => (await host.cache.read(key, name)) ?? undefined,
    readCachePart: async ({ key, name, offset, length }) =>
      (await host.cache.readPart(key, name, offset, length)) ?? undefined,
    writeCache: ({ key, name }, body) => host.cache.write(key, name, body),
    removeCache: ({ key, name }) => host.cache.remove(key, name),
    lockBake: ({ id, key }) => host.cache.lock(id, key),
    protectBake: ({ id, key }, body) => host.cache.protect(id, key, linesOf(body)),
    finishBake: ({ id }) => host.cache.finish(id),
    keepTake: ({ id, key }, body) => host.cache.keep(id, key, linesOf(body)),
    listTake: ({ id }) => host.cache.kept(id),
    releaseTake: ({ id }) => host.cache.release(id),
    measureCache: () => host.cache.usage(),
    setCacheBudget: ({ budget }) => host.cache.setBudget(budget),
    clearCache: () => host.cache.clear(),
  };
}
