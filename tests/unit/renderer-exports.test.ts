import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createHostClient } from '../../core/host/client';
import type { Scene } from '../../core/scene/document';
import { addNode } from '../../core/scene/edits';
import { createEditorHandler } from '../../main/host/handler';
import { Engine } from '../../renderer/worker/engine';
import type { JobRequest } from '../../renderer/worker/messages';
import { temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';
import { smallScene } from '../support/small-scene';

const PROP = `ply
format ascii 1.0
element vertex 4
property float x
property float y
property float z
element face 4
property list uchar int vertex_indices
end_header
0 1 0\n.3 1 0\n0 1.3 0\n0 1 .3\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3
`;

/** The worker with only what a page may do, beside a mesh. The first frame needs no adapter. */
function editor() {
  const folder = temporaryFolder();
  const at = (name: string) => join(folder, name);
  writeFileSync(at('prop.1.ply'), PROP);
  const { handle } = createEditorHandler({ appFolder: projectRoot, cacheFolder: temporaryFolder() });
  const host = createHostClient((address, init) => handle(new Request(`silt://editor${address}`, init)));
  const run = async (scene: Scene, request: Partial<JobRequest>) => {
    const engine = new Engine(host);
    await engine.evaluate(scene);
    return engine.run({ startFrame: 1, endFrame: 1, ...request }, () => undefined);
  };
  return { at, host, run };
}

const to = (path: string, node?: string) => ({ output: { path, node, preset: 'standard' as const } });
const refusalOf = (file: string) => ({
  state: 'failed',
  message: `${file} is a mesh that the scene reads, so the export needs another name.`,
  whileSolving: false,
});

test('no export or playblast replaces a mesh that the scene reads, by any of its names', async () => {
  const { at, run } = editor();
  for (const link of ['link.usd', 'shot.2.png']) symlinkSync(at('prop.1.ply'), at(link));
  const scene = smallScene(at('prop.1.ply'), 'prop.#.ply');
  expect(await run(scene, to(at('prop.1.ply')))).toEqual(refusalOf(at('prop.1.ply')));
  expect(await run(scene, to(at('prop.#.ply'), 'export'))).toEqual(refusalOf(at('prop.1.ply')));
  expect(await run(scene, to(at('link.usd')))).toEqual(refusalOf(at('link.usd')));
  expect(await run(scene, { playblast: at('shot.#.png'), endFrame: 3 })).toEqual(refusalOf(at('shot.2.png')));
  expect(readFileSync(at('prop.1.ply'), 'utf8')).toBe(PROP);
});

test('a mesh dropped on a browser is spared where the saved scene reads it', async () => {
  const { at, host, run } = editor();
  const scene = smallScene(await host.importAsset('prop.1.ply', Buffer.from(PROP)));
  await host.saveScene(at('a.silt'), scene);
  expect(await run(scene, { ...to(at('prop.1.ply')), scenePath: at('a.silt') })).toEqual(refusalOf(at('prop.1.ply')));
});

test('a file that only a spare node shows is replaced', async () => {
  const { at, run } = editor();
  writeFileSync(at('out.ply'), PROP);
  const spare = { name: 'spare', type: 'meshFile', position: [0, 0] as const, params: { path: at('out.ply') } };
  const scene = addNode(smallScene(at('prop.1.ply')), spare);
  expect(await run(scene, to(at('out.ply')))).toEqual({ state: 'done', files: [at('out.ply')] });
});
