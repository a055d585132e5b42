import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { valuesOf } from '../../core/attributes/particles';
import { bake } from '../../core/bake/bake';
import { BakeCache } from '../../core/bake/cache';
import type { Scene } from '../../core/scene/document';
import { setKeys, setParams } from '../../core/scene/edits';
import { MATERIAL } from '../../kernels/channels';
import { Solver } from '../../kernels/solver';
import { device, hasAdapter } from '../support/gpu';
import { MemoryStore } from '../support/memory-store';
import { meanVector } from '../support/play';
import { presetValues, SceneBuilder, simulationFor } from '../support/scenes';

const FRAMES = 15;

const linear = (values: Record<number, unknown>) =>
  Object.entries(values).map(([frame, value]) => ({ frame: Number(frame), value, ease: 'linear' }));

/** A stream from a moving nozzle ("transform") onto a bowl that is still ("transform2"). */
function pouring() {
  const build = new SceneBuilder({ spacing: 0.04, quality: 'draft' });
  const nozzle = build.animate(build.node('sphere', { radius: 0.06, center: [0, 0.15, 0] }), 'translate', {
    1: [0, 0, 0],
    13: [0.05, 0, 0],
  });
  build.body(nozzle, 'Dry sand', { mode: 'continuous', velocity: [0, -0.6, 0] });
  build.feed('collider', {}, build.node('transform', {}, build.node('bowl', { radius: 0.2, center: [0, 0.2, 0] })));
  build.feed('gravity');
  return build;
}

function withLateBlock(startFrame: number, build = pouring()) {
  const box = build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 0.4, 0] });
  build.body(box, 'Jelly', { startFrame });
  return build;
}

function copyOf(store: MemoryStore) {
  const copy = new MemoryStore();
  for (const [path, bytes] of store.entries) copy.entries.set(path, bytes);
  return copy;
}

/** `solved` lists every frame that the solver made, missing or not. */
async function bakeInto(store: MemoryStore, scene: Scene, frameCount = FRAMES) {
  const cache = new BakeCache(store, await simulationFor(scene));
  const solved: number[] = [];
  const onFrame = (index: number) => solved.push(index);
  const result = await bake({ cache, frameCount, startFrame: 1, getDevice: async () => device, onFrame });
  const entries = await cache.entries();
  const folder = await cache.keyAt(0);
  const frames = entries
    .filter(({ kind }) => kind === 'frame')
    .map(({ name }) => Buffer.from(store.entries.get(`${folder}/${name}`)).toString('base64'));
  const checkpoints = entries.filter(({ kind }) => kind === 'checkpoint').map(({ index }) => index);
  return { ...result, cache, solved, frames, checkpoints };
}

describe.skipIf(!hasAdapter)('an edit that first matters late', () => {
  const original = new MemoryStore();
  const keyed = (node: string, param: string, values: Record<number, unknown>) =>
    setKeys(pouring().scene, node, param, linear(values));

  test.each([
    [
      'a key added to a moving emitter',
      () => keyed('transform', 'translate', { 1: [0, 0, 0], 13: [0.05, 0, 0], 15: [0, 0, 0.1] }),
    ],
    ['a still collider set moving', () => keyed('transform2', 'translate', { 13: [0, 0, 0], 15: [0, 0.05, 0] })],
    [
      'keyed friction',
      () =>
        keyed('collider', 'friction', {
          13: pouring().scene.nodes.find(({ name }) => name === 'collider').params.friction,
          14: 0,
        }),
    ],
    ["an emitter's end", () => setParams(pouring().scene, 'emitter', { endFrame: 13 })],
    ['an added emitter of a stiffer material', () => withLateBlock(14).scene],
  ])('%s keeps the frames before it, which equal those of a fresh bake', async (_, edited) => {
    const before = await bakeInto(original, pouring().scene);
    const store = copyOf(original);
    const after = await bakeInto(store, edited());
    expect([after.framesSimulated, after.solved]).toEqual([2, [11, 12, 13, 14]]);
    expect(after.frames).toEqual((await bakeInto(new MemoryStore(), edited())).frames);
    expect(await after.cache.readFrame(14)).not.toEqual(await before.cache.readFrame(14));

    const undone = await bakeInto(store, pouring().scene);
    expect([undone.solved, undone.frames]).toEqual([[], before.frames]);
  });

  test('the start and material of an emitter that is not the last leave the frames before it alone', async () => {
    const sceneWith = (startFrame: number, preset: string) => {
      const build = withLateBlock(startFrame, new SceneBuilder({ spacing: 0.04, quality: 'draft' }));
      build.body(build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 0.1, 0] }));
      build.scene = setParams(build.scene, 'material', presetValues(preset));
      build.feed('gravity');
      return setKeys(build.scene, 'material2', 'frictionAngle', linear({ 1: 30, 6: 10 }));
    };
    const store = new MemoryStore();
    await bakeInto(store, sceneWith(4, 'Jelly'), 6);
    const after = await bakeInto(store, sceneWith(5, 'Jelly'), 6);
    expect(after.framesSimulated).toBe(3);
    expect(after.frames).toEqual((await bakeInto(new MemoryStore(), sceneWith(5, 'Jelly'), 6)).frames);
    expect(new Set(valuesOf(await after.cache.readFrame(5), MATERIAL))).toEqual(new Set([0, 1]));
  });

  test('live solving makes one frame a call on the same solver, keeps few checkpoints, and bakes again alike', async () => {
    const store = new MemoryStore();
    const path: Record<number, number[]> = { 1: [0, 0, 0] };
    const sceneNow = () => setKeys(keyed('transform', 'translate', path), 'transform2', 'translate', linear(path));
    await bakeInto(store, sceneNow(), 1);
    const created = vi.spyOn(Solver, 'create');
    // The solver stands by for a few seconds only, which a busy machine may spend between two calls.
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    let last: Awaited<ReturnType<typeof bakeInto>>;
    for (let index = 1; index < FRAMES; index++) {
      path[index + 1] = [index < 4 ? 0 : 0.02 * Math.sin(index), 0, 0];
      last = await bakeInto(store, sceneNow(), index + 1);
      expect(last.solved).toEqual([index]);
    }
    // One for the still scene, and one for when it starts to move.
    expect(created).toHaveBeenCalledTimes(2);
    created.mockRestore();
    expect(last.checkpoints).toEqual([10, 14]);
    expect(store.entries.size).toBe(FRAMES + 2);
    expect(last.frames).toEqual((await bakeInto(new MemoryStore(), sceneNow())).frames);
  });

  test("a release takes on its mesh's velocity up to that frame, whatever keys come after", async () => {
    const sceneWith = (later: Record<number, number[]>) => {
      const build = new SceneBuilder({ spacing: 0.04 });
      const box = build.node('box', { size: [0.1, 0.1, 0.1] });
      const path = { 1: [0, 0, 0], 3: [0.25, 0, 0], ...later };
      build.body(build.animate(box, 'translate', path), 'Dry sand', { startFrame: 3 });
      return build.scene;
    };
    const store = new MemoryStore();
    await bakeInto(store, sceneWith({}), 3);
    const after = await bakeInto(store, sceneWith({ 4: [0, 1, 0] }), 4);
    expect(after.solved).toEqual([3]);
    expect(after.frames).toEqual((await bakeInto(new MemoryStore(), sceneWith({ 4: [0, 1, 0] }), 4)).frames);
    expect(meanVector((await after.cache.readFrame(3)).velocities)[0]).toBeCloseTo(3, 2);
  });
});
