import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { messageOf, SiltError } from '../../core/errors';
import { codeOf } from '../disk/failure';
import type { EditorHandler } from '../host/handler';
import { AccessControl } from './access-control';

const LOOPBACK = '127.0.0.1';

export interface EditorServer {
  /** The address to print. It holds the token. */
  url: string;
  /** An address that works only once. Pass this one to a browser, as other users can read its command line. */
  singleUseUrl(): string;
  close(): Promise<void>;
}

/** Serves the editor to a browser on this machine. Port 0 takes any free one. */
export async function serveEditor(handler: EditorHandler, port = 0): Promise<EditorServer> {
  const server = createServer().listen(port, LOOPBACK);
  await once(server, 'listening').catch((error) => {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw new SiltError(`Cannot serve the editor on port ${port}: ${cause}.`);
  });
  const access = new AccessControl(LOOPBACK, (server.address() as AddressInfo).port);

  async function answer(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const response = access.intercept(incoming) ?? (await handler.handle(await toRequest(incoming, access.origin)));
    response.headers.forEach((value, name) => {
      outgoing.setHeader(name, value);
    });
    outgoing.statusCode = response.status;
    await pipeline((response.body ?? []) as AsyncIterable<Uint8Array>, outgoing);
  }
  server.on('request', (incoming, outgoing) => answer(incoming, outgoing).catch(() => outgoing.destroy()));

  return {
    url: access.url,
    singleUseUrl: () => access.singleUseUrl(),
    async close() {
      server.close();
      server.closeAllConnections();
      await handler.close();
    },
  };
}

async function toRequest(incoming: IncomingMessage, origin: string): Promise<Request> {
  const { method, url } = incoming;
  return new Request(origin + url, { method, body: method === 'POST' ? ((await buffer(incoming)) as BodyInit) : null });
}
