import { SiltError } from '../errors';
import { serializeScene } from '../scene/file';
import type { OutputWriter, PendingFile } from '../storage/outputs';
import { bytesOfResponse } from './body';
import type { Host } from './contract';
import { type ArgumentsOf, DECLINED_HEADER, HOST_PREFIX, type Route } from './routes';

type Send = (address: string, init: RequestInit) => Promise<Response>;

const NO_CONTENT = 204;

function unreachable(): never {
  throw new SiltError('The editor has lost touch with Silt, so it cannot reach the disk: is Silt still running?');
}

/** The host, from the page or a worker. It is reached on the page's own origin, which carries the credentials. */
export function createHostClient(send: Send = (address, init) => fetch(address, init)): Host {
  async function call<R extends Route>(route: R, args: ArgumentsOf<R>, body?: Uint8Array | string): Promise<Response> {
    const address = `${HOST_PREFIX}${route}?args=${encodeURIComponent(JSON.stringify(args))}`;
    const response = await send(address, { method: 'POST', body: body as BodyInit | undefined }).catch(unreachable);
    if (!response.ok || response.headers.has(DECLINED_HEADER)) throw new SiltError(await response.text());
    return response;
  }
  const json = async <Value>(pending: Promise<Response>): Promise<Value> => (await pending).json();
  const bytes = (response: Response, spare?: ArrayBuffer): Promise<Uint8Array> =>
    bytesOfResponse(response, spare).catch(unreachable);
  const bytesIfAny = async (pending: Promise<Response>, spare?: ArrayBuffer): Promise<Uint8Array | null> => {
    const response = await pending;
    return response.status === NO_CONTENT ? null : bytes(response, spare);
  };
  const done = async (pending: Promise<Response>): Promise<void> => void (await pending);

  const commit = (ids: string[]): Promise<void> => done(call('commitOutputs', {}, ids.join('\n')));
  const outputs: OutputWriter<PendingFile & { id: string }> = {
    async create(path) {
      const id = await json<string>(call('createOutput', { path }));
      return {
        id,
        write: (content, offset) => done(call('writeOutput', { id, offset }, content)),
        prepare: () => done(call('prepareOutput', { id })),
        commit: () => commit([id]),
        discard: () => done(call('discardOutput', { id })).catch(() => undefined),
      };
    },
    commitTogether: (files) => commit(files.map(({ id }) => id)),
  };

  return {
    startup: () => json(call('startup', {})),
    openScene: (path) => json(call('openScene', { path })),
    saveScene: (path, scene) => done(call('saveScene', { path }, serializeScene(scene))),
    importAsset: (fileName, content) => json(call('importAsset', { fileName }, content)),
    listFolder: (path) => json(call('listFolder', { path })),
    locate: (baseFolder, path) => json(call('locate', { baseFolder, path })),
    assets: {
      stamp: (path) => json<string | null>(call('stampAsset', { path })).catch(() => null),
      read: async (path) => bytes(await call('readAsset', { path })),
    },
    outputs,
    profile: {
      list: () => json(call('listProfile', {})),
      read: (name) => json(call('readProfile', { name })),
      write: (name, text) => done(call('writeProfile', { name }, text)),
      remove: (name) => done(call('removeProfile', { name })),
    },
    cache: {
      list: (key) => json(call('listCache', { key })),
      read: (key, name) => bytesIfAny(call('readCache', { key, name })),
      readPart: (key, name, offset, length, spare) =>
        bytesIfAny(call('readCachePart', { key, name, offset, length }), spare),
      write: (key, name, content) => done(call('writeCache', { key, name }, content)),
      remove: (key, name) => done(call('removeCache', { key, name })),
      lock: (id, key) => json(call('lockBake', { id, key })),
      protect: (id, key, names) => done(call('protectBake', { id, key }, names.join('\n'))),
      finish: (id) => done(call('finishBake', { id })),
      keep: (id, key, names) => done(call('keepTake', { id, key }, names.join('\n'))),
      kept: (id) => json(call('listTake', { id })),
      release: (id) => done(call('releaseTake', { id })),
      usage: () => json(call('measureCache', {})),
      setBudget: (budget) => done(call('setCacheBudget', { budget })),
      clear: () => done(call('clearCache', {})),
    },
  };
}
