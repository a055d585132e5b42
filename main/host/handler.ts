import { join } from 'node:path';
import { messageOf, SiltError } from '../../core/errors';
import { HOST_PREFIX, ROUTE_ARGUMENTS, type Route } from '../../core/host/routes';
import { createDiskHost, type DiskHostOptions } from '../disk/host';
import { createActions } from './actions';
import { PendingOutputs } from './pending-outputs';
import { decline, refuse, respond } from './responses';
import { restrictToPage } from './restrict';
import { serveStaticFile } from './static-files';

export interface EditorHandler {
  /** Never rejects. The transport has already established that the request comes from the editor. */
  handle(request: Request): Promise<Response>;
  /** Removes what unfinished exports have written. */
  close(): Promise<void>;
}

/** Serves the editor's files and its calls to the host, for both Electron and the loopback server. */
export function createEditorHandler(options: DiskHostOptions): EditorHandler {
  const host = restrictToPage(createDiskHost(options));
  const pending = new PendingOutputs(host.outputs);
  const actions = createActions(host, pending);

  async function call(request: Request, url: URL): Promise<Response> {
    const route = url.pathname.slice(HOST_PREFIX.length) as Route;
    if (!Object.hasOwn(ROUTE_ARGUMENTS, route)) return refuse(404, 'The host has no such call.');
    const args = ROUTE_ARGUMENTS[route].safeParse(parseJson(url.searchParams.get('args')));
    if (!args.success) return refuse(400, `The arguments of ${route} are malformed.`);
    const result = await actions[route](args.data as never, new Uint8Array(await request.arrayBuffer()));
    if (result === undefined) return respond(204, null, {});
    if (result instanceof Uint8Array) return respond(200, result, { 'content-type': 'application/octet-stream' });
    return respond(200, JSON.stringify(result), { 'content-type': 'application/json' });
  }

  return {
    async handle(request) {
      const url = new URL(request.url);
      const isCall = url.pathname.startsWith(HOST_PREFIX);
      if (request.method !== (isCall ? 'POST' : 'GET')) return refuse(405, 'That method is not allowed here.');
      if (!isCall) return serveStaticFile(join(options.appFolder, 'out', 'renderer'), url.pathname);
      return call(request, url).catch((error) =>
        error instanceof SiltError ? decline(error.message) : refuse(500, messageOf(error)),
      );
    },
    close: () => pending.close(),
  };
}

function parseJson(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}
