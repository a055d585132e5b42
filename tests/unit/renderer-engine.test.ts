import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { openMesh } from '../../core/formats/mesh';
import { simulationOf } from '../../core/jobs/simulation';
import { Evaluator } from '../../core/nodes/evaluator';
import { addChain } from '../../core/scene/starter';
import { addTake } from '../../core/scene/takes';
import { createDiskHost } from '../../main/disk/host';
import { Engine } from '../../renderer/worker/engine';
import { temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';
import { CUBE_OBJ, smallScene } from '../support/small-scene';

vi.mock('../../core/formats/mesh', { spy: true });

const TETRAHEDRON = 'v 0 1 0\nv .3 1 0\nv 0 1.3 0\nv 0 1 .3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';

/** Sand and cloth from one mesh file, with frames in the cache that move along X by their index. */
async function baked() {
  const path = join(temporaryFolder(), 'cube.obj');
  writeFileSync(path, CUBE_OBJ);
  const host = createDiskHost({ appFolder: projectRoot, cacheFolder: temporaryFolder() });
  const links = [{ type: 'meshFile', params: { path, scale: 2 } }, { type: 'cloth' }];
  const { scene } = addChain(smallScene(path), links, [0, 0]);
  const cache = new BakeCache(host.cache, simulationOf(scene, await new Evaluator(host.assets).evaluate(scene)));
  for (const index of [0, 1, 2]) {
    const frame = initialFrame(cache.simulation);
    await cache.writeFrame(index, { ...frame, positions: frame.positions.map((x, i) => (i % 3 ? x : x + index)) });
  }
  const engine = new Engine(host);
  await engine.evaluate(scene);
  const shown = (side: 'scene' | 'take', index: number, more = {}) =>
    engine.drawData({ side, index, colorBy: 'material', inspected: null, ...more });
  const drawn = async (side: 'scene' | 'take', index: number) => {
    const { isBaked, points, meshes, materials } = await shown(side, index);
    return {
      isBaked,
      points: points.map(({ colorsId: _, ...rest }) => rest),
      meshes: meshes.map(({ owner: _, ...rest }) => rest),
      appearances: materials.map(({ appearance }) => appearance),
    };
  };
  return { path, host, engine, scene, shown, drawn, take: addTake(scene, randomUUID()).takes[0] };
}

test('a take plays its own sand and cloth after its mesh has changed, and after it has gone', async () => {
  const { path, host, engine, scene, drawn, take } = await baked();
  const original = [await drawn('scene', 0), await drawn('scene', 2)];
  expect(original[1].meshes).toHaveLength(1);
  await engine.keep(take);
  expect(await engine.evaluateTake(take)).toEqual({});

  for (const change of [() => writeFileSync(path, TETRAHEDRON), () => rmSync(path)]) {
    change();
    await host.cache.clear();
    expect(await engine.evaluateTake(take)).toEqual({ outdatedBy: 'meshes' });
    expect([await drawn('take', 0), await drawn('take', 2)]).toEqual(original);
    expect([(await drawn('take', 3)).isBaked, (await drawn('take', 99)).isBaked]).toEqual([false, false]);
    expect((await engine.evaluate(scene)).cached).toEqual([]);
  }
});

test('an outdated take keeps its frames through deleting and undo, and in a copy', async () => {
  const { path, host, engine, drawn, take } = await baked();
  const original = await drawn('scene', 2);
  await engine.keep(take);
  writeFileSync(path, TETRAHEDRON);
  await engine.release(take.id);
  await engine.keep(take);
  const copy = { ...take, id: randomUUID() };
  await engine.keep(copy, take.id);
  await engine.release(take.id);
  await host.cache.clear();
  await engine.evaluateTake(copy);
  expect(await drawn('take', 2)).toEqual(original);
  await engine.release(copy.id);
  await host.cache.clear();
  expect((await host.cache.usage()).bytes).toBe(0);
});

test('a take that this cache never kept is sheltered once it is compared', async () => {
  const { host, engine, drawn, take } = await baked();
  await engine.evaluateTake(take);
  await host.cache.clear();
  expect((await drawn('take', 2)).isBaked).toBe(true);
});

test('keeping a take of a very long range lists only the frames near its bake', async () => {
  const { host, engine, take } = await baked();
  await engine.keep({ ...take, timeline: { ...take.timeline, endFrame: 100_000 } });
  expect((await host.cache.kept(take.id)).names.length).toBeLessThan(1200);
});

test('colours and material indices are sent only when the page lacks them', async () => {
  const { shown } = await baked();
  const [first] = (await shown('scene', 1)).points;
  const [next] = (await shown('scene', 2, { knownColors: first.colorsId })).points;
  const [ofMesh] = (await shown('scene', 2, { knownColors: first.colorsId, colorBy: 'mesh' })).points;
  expect([next.colorsId, next.colors.length, next.materialIndices.length]).toEqual([first.colorsId, 0, 0]);
  expect([first.colors.length, ofMesh.colors.length]).toEqual([next.positions.length, next.positions.length]);
  expect(ofMesh.colors).not.toEqual(first.colors);
});

test('a measured mesh is parsed again for its node only if it has changed, or was turned down', async () => {
  const { path, host } = await baked();
  for (const [content, forgotten, parses, size] of [
    [CUBE_OBJ, 'another.obj', 1, '0.2 ×'],
    [CUBE_OBJ, path, 2, '0.2 ×'],
    [TETRAHEDRON, 'another.obj', 2, '0.3 ×'],
  ] as const) {
    const engine = new Engine(host);
    vi.mocked(openMesh).mockClear();
    await engine.measureMesh(path);
    engine.forgetMeasuredMesh(forgotten);
    writeFileSync(path, content);
    const { nodes } = await engine.evaluate(smallScene(path));
    expect(nodes.get('mesh')).toMatchObject({ summary: expect.stringContaining(size) });
    expect(openMesh).toHaveBeenCalledTimes(parses);
  }
});

test("a job's outcome does not overtake its last report", async () => {
  const { engine } = await baked();
  const heard = [];
  const listenSlowly = (event) => setTimeout(500).then(() => heard.push(event));
  const output = { path: join(temporaryFolder(), 'sand.abc'), preset: 'blender' };
  expect(await engine.run({ startFrame: 1, endFrame: 3, output }, listenSlowly)).toMatchObject({ state: 'done' });
  expect(heard.at(-1)).toMatchObject({ kind: 'writing', done: 3, total: 3 });
});
