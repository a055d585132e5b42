import type { Host } from '../../core/host/contract';
import type { ArgumentsOf, Route } from '../../core/host/routes';
import { parseScene } from '../../core/scene/file';
import { fileNameOf } from '../../core/wording';
import type { PendingOutputs } from './pending-outputs';

/** Each action returns bytes, a value to send as JSON, or undefined for an empty response. */
export type Actions = { [R in Route]: (args: ArgumentsOf<R>, body: Uint8Array) => Promise<unknown> };

const linesOf = (body: Uint8Array): string[] => new TextDecoder().decode(body).split('\n').filter(Boolean);

/** What each route does. */
export function createActions(host: Host, pending: PendingOutputs): Actions {
  return {
    startup: () => host.startup(),
    openScene: ({ path }) => host.openScene(path),
    saveScene: ({ path }, body) => host.saveScene(path, parseScene(fileNameOf(path), new TextDecoder().decode(body))),
    importAsset: ({ fileName }, body) => host.importAsset(fileName, body),
    listFolder: ({ path }) => host.listFolder(path),
    locate: ({ baseFolder, path }) => host.locate(baseFolder, path),
    stampAsset: ({ path }) => host.assets.stamp(path),
    readAsset: ({ path }) => host.assets.read(path),
    createOutput: ({ path }) => pending.create(path),
    writeOutput: ({ id, offset }, body) => pending.file(id).write(body, offset),
    prepareOutput: ({ id }) => pending.file(id).prepare(),
    commitOutputs: (_args, body) => pending.commit(linesOf(body)),
    discardOutput: ({ id }) => pending.discard(id),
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
