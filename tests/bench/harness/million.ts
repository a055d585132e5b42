import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { BakeCache, initialFrame } from '../../../core/bake/cache';
import { createCacheStore } from '../../../main/disk/cache-store';
import { SceneBuilder, simulationFor } from '../../support/scenes';

/**
 * A cubic metre of sand, a million particles, in a temporary folder. Solving its frames would take hours on a software
 * adapter, so `indices` are cached as the block drifting sideways. Its frames are one step each, to be baked quickly.
 */
export async function cachedMillion(frames: number, indices: number[]) {
  const folder = await mkdtemp(join(tmpdir(), 'silt-bench-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  const builder = new SceneBuilder({ spacing: 0.01, timeStep: 1e-3, iterations: 1 });
  builder.body(builder.node('box', { size: [1, 1, 1], center: [0, 0.5, 0] }));
  builder.feed('gravity');
  const scene = { ...builder.scene, timeline: { fps: 1000, startFrame: 1, endFrame: frames } };
  const cacheDir = join(folder, 'cache');
  const cache = new BakeCache(createCacheStore(cacheDir), await simulationFor(scene));
  const frame = initialFrame(cache.simulation);
  for (const index of indices) {
    for (let word = 0; word < frame.positions.length; word += 3) {
      frame.positions[word] += 1e-3;
      frame.velocities[word] = index;
    }
    await cache.writeFrame(index, frame);
  }
  return { folder, scene, cacheDir, cache, count: frame.ids.length };
}
