import { describe, expect, test } from 'vitest';
import { bake } from '../../core/bake/bake';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import type { BakeRequest } from '../../core/bake/request';
import type { Scene } from '../../core/scene/document';
import { device, hasAdapter } from '../support/gpu';
import { MemoryStore } from '../support/memory-store';
import { heights, play } from '../support/play';
import { SceneBuilder, simulationFor, withOverrides } from '../support/scenes';

/** Every kind of state at once: a stream, water, cloth, a moving mesh and a kill volume. */
function everything() {
  const build = new SceneBuilder({ spacing: 0.03 });
  build.body(build.node('sphere', { radius: 0.06, center: [0, 0.2, 0] }), 'Dry sand', {
    mode: 'continuous',
    velocity: [0, -2, 0],
  });
  build.body(build.node('sphere', { radius: 0.08, center: [0.2, 0.1, 0] }), 'Water');
  build.feed('cloth', {}, build.node('plane', { width: 0.3, depth: 0.3, center: [0, 0.05, 0] }));
  build.feed(
    'collider',
    {},
    build.animate(build.node('bowl', { radius: 0.3, center: [0, 0.2, 0] }), 'translate', {
      1: [0, 0, 0],
      9: [0, 0.1, 0],
    }),
  );
  build.feed('kill', {}, build.node('box', { size: [0.1, 0.1, 1], center: [0.2, 0, 0] }));
  build.feed('gravity');
  return build.scene;
}

async function bakeInto(store: MemoryStore, scene: Scene, frameCount: number, more: Partial<BakeRequest> = {}) {
  const cache = new BakeCache(store, await simulationFor(scene));
  return { cache, ...(await bake({ cache, frameCount, startFrame: 1, getDevice: async () => device, ...more })) };
}

const framesOf = ({ entries }: MemoryStore) =>
  [...entries]
    .filter(([path]) => path.endsWith('.frame'))
    .map(([path, bytes]) => [path, Buffer.from(bytes).toString('base64')])
    .sort();

/** A stiff block under the one method that is built to blow up, which short enough steps cure. */
function fragile(youngsModulus: number) {
  const build = new SceneBuilder({ method: 'plain-jacobi', timeStep: 0.01, iterations: 3 });
  build.body(build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 0.1, 0] }), 'Rubber');
  build.feed('gravity');
  build.feed('collider');
  return withOverrides(build.scene, { material: { youngsModulus } });
}

describe.skipIf(!hasAdapter)('a bake', () => {
  test('that is extended, or repaired after damage, equals an unbroken one byte for byte', async () => {
    const [unbroken, broken] = [new MemoryStore(), new MemoryStore()];
    await bakeInto(unbroken, everything(), 7);
    await bakeInto(broken, everything(), 4);
    const { cache, framesSimulated } = await bakeInto(broken, everything(), 7);
    expect(framesSimulated).toBe(3);
    expect(framesOf(broken)).toEqual(framesOf(unbroken));

    [...broken.entries].find(([path]) => /\/000002-.*frame$/.test(path))[1][100] ^= 1;
    expect(await cache.readFrame(2)).toBeNull();
    expect(await cache.cachedIndices()).toEqual([0, 1, 3, 4, 5, 6]);
    expect((await bakeInto(broken, everything(), 7)).framesSimulated).toBe(1);
    expect(framesOf(broken)).toEqual(framesOf(unbroken));
    expect(await cache.readFrame(0)).toEqual(initialFrame(cache.simulation));
  });

  test('that is cancelled keeps its finished frames', async () => {
    const store = new MemoryStore();
    const controller = new AbortController();
    const onFrame = (index: number) => index === 2 && controller.abort(new Error('cancelled'));
    await expect(bakeInto(store, everything(), 7, { signal: controller.signal, onFrame })).rejects.toThrow('cancelled');
    expect(framesOf(store)).toHaveLength(3);
  });

  test('retries a frame that blows up with shorter steps', async () => {
    const { retries, last } = await play(fragile(3e5), 8);
    expect(retries).toBeGreaterThan(0);
    expect(Math.max(...heights(last))).toBeLessThan(0.3);
  });

  test('stops when that fails, naming the frame and the material and keeping the good frames', async () => {
    const store = new MemoryStore();
    const failure = await bakeInto(store, fragile(1e10), 8, { startFrame: 1001 }).catch((error) => error.message);
    const frame = Number(/^The solver stopped at frame (\d+) because material "material" blew up/.exec(failure)?.[1]);
    expect(frame, failure).toBeGreaterThan(1001);
    expect(framesOf(store)).toHaveLength(frame - 1001);
  });
});
