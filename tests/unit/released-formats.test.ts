/** Files written by released versions. They are never regenerated: a new format adds a folder and a migration. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BakeCache } from '../../core/bake/cache';
import { parseScene, serializeScene } from '../../core/scene/file';
import { MemoryStore } from '../support/memory-store';
import { evaluate, simulationFor } from '../support/scenes';
import { projectRoot } from '../support/shared';

const read = (name: string) => readFileSync(join(projectRoot, 'tests/fixtures/format-1', name));
const sceneText = read('every-node.silt').toString();

async function cacheHolding(bytes: Uint8Array) {
  const cache = new MemoryStore();
  const simulation = await simulationFor(parseScene('every-node.silt', sceneText));
  await cache.write(simulation.key, '000001.frame', bytes);
  return new BakeCache(cache, simulation);
}

test('a version 1 scene opens with every node, parameter, key and wire', async () => {
  const scene = parseScene('every-node.silt', sceneText);
  const { timeline, nodes, wires } = JSON.parse(sceneText);
  expect(JSON.parse(serializeScene(scene))).toMatchObject({ timeline, nodes, wires });
  const failed = [...(await evaluate(scene)).results].filter(([, { state }]) => state !== 'done');
  expect(failed.map(([name]) => name)).toEqual(['meshFile']);
});

test('a version 1 frame reads back', async () => {
  const frame = await (await cacheHolding(read('frame'))).readFrame(1);
  expect([frame.ids, frame.materials, frame.positions, frame.velocities].map((array) => [...array])).toEqual([
    [3, 7],
    [0, 1],
    [1, 2, 3, 4, 5, 6],
    [-1, -2, -3, -4, -5, -6],
  ]);
  expect([[...frame.cloth.positions], [...frame.cloth.velocities], frame.culled]).toEqual([[7, 8, 9], [-7, -8, -9], 5]);
});

test('a frame from a newer Silt is refused by name, and left in place', async () => {
  const cache = await cacheHolding(Buffer.from(read('frame')).fill(2, 4, 5));
  await expect(cache.readFrame(1)).rejects.toThrow('from a newer Silt (format version 2)');
  expect(await cache.cachedIndices()).toEqual([1]);
});
