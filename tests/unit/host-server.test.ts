import { randomBytes } from 'node:crypto';
import { type IncomingMessage, request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createHostClient } from '../../core/host/client';
import { serveEditor } from '../../main/browser/server';
import { createEditorHandler } from '../../main/host/handler';
import { temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';

const newHandler = () => createEditorHandler({ appFolder: projectRoot, cacheFolder: temporaryFolder() });

/** `fetch` will not send a Host header of our choosing. */
function send(url: string, method: string, headers: Record<string, string> = {}): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    request(url, { method, headers }, (response) => resolve(response.resume()))
      .on('error', reject)
      .end();
  });
}

async function startServer() {
  const server = await serveEditor(newHandler());
  onTestFinished(server.close);
  const { origin, port } = new URL(server.url);
  const welcome = await send(server.url, 'GET');
  const [cookie] = String(welcome.headers['set-cookie']).split(';');
  const statusWith = async (headers: Record<string, string>) =>
    (await send(`${origin}/host/startup?args={}`, 'POST', headers)).statusCode;
  return { server, origin, port, welcome, cookie, statusWith };
}

test('the token is exchanged for a cookie that scripts and other sites cannot use', async () => {
  const { server, origin, welcome, cookie, statusWith } = await startServer();
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect([welcome.statusCode, welcome.headers.location]).toEqual([303, '/']);
  expect(String(welcome.headers['set-cookie'])).toMatch(/; HttpOnly; SameSite=Strict$/);
  expect(await statusWith({ origin, cookie: `other=1; ${cookie}` })).toBe(200);
});

test('a large cache entry crosses whole, and a part of it lands in the memory that is offered', async () => {
  const { origin, cookie } = await startServer();
  const { cache } = createHostClient((address, init) =>
    fetch(origin + address, { ...init, headers: { origin, cookie } }),
  );
  const entry = new Uint8Array(randomBytes(1e6));
  await cache.write('ab', '1.frame', entry);
  expect(Buffer.compare(await cache.read('ab', '1.frame'), entry)).toBe(0);
  const part = await cache.readPart('ab', '1.frame', 7, 5e5, new ArrayBuffer(6e5));
  expect(Buffer.compare(part, entry.subarray(7, 7 + 5e5))).toBe(0);
  expect(part.buffer.byteLength).toBe(6e5);
});

test("nothing is served without the token, or with another editor's", async () => {
  const { origin, cookie, statusWith } = await startServer();
  const other = await startServer();
  expect((await send(origin, 'GET')).statusCode).toBe(403);
  expect((await send(origin + new URL(other.server.url).search, 'GET')).statusCode).toBe(403);
  expect(await statusWith({ origin })).toBe(403);
  expect(await statusWith({ origin, cookie: `${cookie.split('=')[0]}=${other.cookie.split('=')[1]}` })).toBe(403);
});

test('another Host or Origin is refused even with the cookie', async () => {
  const { origin, port, cookie, statusWith } = await startServer();
  const host = `elsewhere.invalid:${port}`;
  expect(await statusWith({ cookie, host, origin: `http://${host}` })).toBe(403);
  expect(await statusWith({ cookie, origin: `${origin}0` })).toBe(403);
  expect(await statusWith({ cookie, origin: 'null' })).toBe(403);
  expect(await statusWith({ cookie })).toBe(403);
});

test('the address given to a launched browser works once', async () => {
  const url = (await startServer()).server.singleUseUrl();
  expect((await send(url, 'GET')).statusCode).toBe(303);
  expect((await send(url, 'GET')).statusCode).toBe(403);
});

test('a port in use is reported', async () => {
  const { port } = await startServer();
  await expect(serveEditor(newHandler(), Number(port))).rejects.toThrow(`port ${port}: another program is using it.`);
});
