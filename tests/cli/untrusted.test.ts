import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { serializeScene } from '../../core/scene/file';
import { contentsOf, temporaryFolder } from '../support/folders';
import { smallScene } from '../support/small-scene';
import { createWorkspace, NO_ADAPTER } from './workspace';

test('opening a scene fetches no address that it or its mesh names, and writes nothing', async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  server.on('connection', () => connections++);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const { run, at, written, cache } = createWorkspace('export/a.abc');
  const home = temporaryFolder();
  const gltf = { asset: { version: '2.0' }, buffers: [{ uri: `${address}/a.bin`, byteLength: 4 }] };
  writeFileSync(at('remote.gltf'), JSON.stringify(gltf));
  writeFileSync(at('a.silt'), serializeScene(smallScene(`${address}/a.obj`, 'export/a.abc')));
  writeFileSync(at('b.silt'), serializeScene(smallScene('remote.gltf', 'export/a.abc')));
  const env = { ...NO_ADAPTER, HOME: home, TMPDIR: home, XDG_CONFIG_HOME: home };
  const results = await Promise.all(['scene.silt', 'a.silt', 'b.silt'].map((scene) => run(['info', scene], env)));
  expect(results.map(({ status }) => status)).toEqual([0, 1, 1]);
  expect([connections, contentsOf(home), contentsOf(cache)]).toEqual([0, [], []]);
  expect(written()).toEqual(['a.silt', 'b.silt', 'remote.gltf']);
});

test('too fine a spacing is refused with one that would fit', async () => {
  const { run } = createWorkspace();
  const { status, stderr } = await run(['bake', 'scene.silt', '--set', 'solver.spacing=0.00002'], NO_ADAPTER);
  const fitting = Number(/more than the limit of 8,000,000 particles; ([\d.]+) would fit\./.exec(stderr)?.[1]);
  expect(status).toBe(1);
  expect(0.2 ** 3 / fitting ** 3, stderr).toBeGreaterThan(4e6);
  expect(0.2 ** 3 / fitting ** 3).toBeLessThan(9e6);
});
