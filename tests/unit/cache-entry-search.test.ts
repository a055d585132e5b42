import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { ownEntries } from '../../core/bake/entry-search';
import { frameName, parseEntryNames } from '../../core/bake/names';
import type { Scene } from '../../core/scene/document';
import { moveNode, renameNode, setKeys, setParams } from '../../core/scene/edits';
import { MemoryStore } from '../support/memory-store';
import { SceneBuilder, simulationFor } from '../support/scenes';

/**
 * A bake, given by the frames at which it branches off. Two bakes have the same key at a frame if they agree that far.
 */
const keyOn = (turns: number[], index: number) =>
  [index, ...turns.filter((turn) => turn <= index).sort((a, b) => a - b)]
    .map((number) => number.toString(16).padStart(4, '0'))
    .join('')
    .padEnd(24, 'f');
const namesOn = (turns: number[], count: number) =>
  Array.from({ length: count }, (_, index) =>
    frameName(index, keyOn(turns, index), index > 0 ? keyOn(turns, index - 1) : undefined),
  );

test("a simulation's entries are found exactly, among any branches and around any gaps", async () => {
  const turns = fc.uniqueArray(fc.integer({ min: 1, max: 12 }), { maxLength: 3 });
  const bakes = fc.array(fc.tuple(turns, fc.nat(20)), { maxLength: 6 });
  const property = fc.asyncProperty(turns, bakes, fc.array(fc.nat(60)), async (mine, others, gaps) => {
    const names = [...new Set(others.flatMap(([other, count]) => namesOn(other, count)))];
    const entries = parseEntryNames(names.filter((_, k) => !gaps.includes(k)));
    const found = await ownEntries(entries, async (index) => keyOn(mine, index));
    expect(found).toEqual(entries.filter(({ index, key }) => key === keyOn(mine, index)));
  });
  await fc.assert(property, { seed: 5, numRuns: 500 });
});

test.each([
  [[], 1000, 1],
  [[800], 800, 12],
])('a thousand frames take few keys to place (turning off at %j)', async (turns, kept, mostKeys) => {
  let asked = 0;
  const found = await ownEntries(parseEntryNames(namesOn([], 1000)), async (index) => {
    asked++;
    return keyOn(turns, index);
  });
  expect(found).toHaveLength(kept);
  expect(asked).toBeLessThanOrEqual(mostKeys);
});

function stirred() {
  const build = new SceneBuilder({ spacing: 0.05 });
  build.body(build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 0.5, 0] }));
  build.feed(
    'collider',
    {},
    build.animate(build.node('sphere', { radius: 0.1 }), 'translate', { 1: [0, 0, 0], 79: [1, 0, 0] }),
  );
  build.node('export', {}, 'solver');
  return build;
}

const withLateEmitter = (params: Record<string, unknown>) => {
  const build = stirred();
  build.body(build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 1, 0] }), 'Water', params);
  return build.scene;
};
const withThirdKey = (scene: Scene) =>
  setKeys(scene, 'transform', 'translate', [
    ...scene.nodes.find(({ name }) => name === 'transform').keys.translate,
    { frame: 90, value: [2, 0, 0], ease: 'linear' },
  ]);

test.each<[string, (scene: Scene) => Scene, number]>([
  ['moving a node', (scene) => moveNode(scene, 'box', [5, 5]), 100],
  ['renaming a node', (scene) => renameNode(scene, 'material', 'grit'), 100],
  ['recolouring', (scene) => setParams(scene, 'material', { color: '#ff0000' }), 100],
  ['changing an export', (scene) => setParams(scene, 'export', { path: 'other.abc' }), 100],
  ['a key that first matters at frame 80', withThirdKey, 79],
  ['an emitter that starts at frame 80', () => withLateEmitter({ startFrame: 80 }), 79],
  ['an emitter that starts after the end', () => withLateEmitter({ startFrame: 101 }), 100],
  ['an emitter that is there from the start', () => withLateEmitter({}), 0],
  ['another density', (scene) => setParams(scene, 'material', { density: 999 }), 0],
  ['another collider', (scene) => setParams(scene, 'sphere', { radius: 0.11 }), 0],
])('of 100 frames, %s keeps the right ones', async (_, edit, kept) => {
  const store = new MemoryStore();
  const { scene } = stirred();
  const before = new BakeCache(store, await simulationFor(scene));
  for (let index = 0; index < 100; index++) await before.writeFrame(index, initialFrame(before.simulation));
  const simulation = await simulationFor(edit(scene));
  expect(await new BakeCache(store, simulation).cachedIndices(100)).toEqual([...Array(kept).keys()]);
  const unlisted = new BakeCache(store, simulation);
  expect(await unlisted.readFrame(kept)).toBeNull();
  if (kept > 0) expect(await unlisted.readFrame(kept - 1)).not.toBeNull();
});
