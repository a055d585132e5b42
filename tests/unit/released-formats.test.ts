/** Files written by released versions. They are never regenerated: a new format adds a folder and a migration. */

import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RADIUS } from '../../core/attributes/derived';
import { pointAttribute } from '../../core/attributes/particles';
import { unpackCheckpoint } from '../../core/bake/checkpoint-format';
import { CACHE_VERSION, decodeEntry } from '../../core/bake/entry';
import { unpackFrame } from '../../core/bake/frame-format';
import { openKeptBake } from '../../core/bake/kept';
import { loadContentKey } from '../../core/formats/content-key';
import { SCENE_VERSION } from '../../core/scene/file';
import { PRESET_VERSION } from '../../core/scene/preset-file';
import { BIRTH_TIME, MATERIAL, PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { createCacheStore } from '../../main/disk/cache-store';
import { temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';

await loadContentKey();

const read = (name: string) => new Uint8Array(readFileSync(join(projectRoot, 'tests/fixtures/format-1', name)));

test('every format version has its fixtures', () => {
  const folders = readdirSync(join(projectRoot, 'tests/fixtures')).filter((name) => name.startsWith('format-'));
  expect(folders).toHaveLength(Math.max(SCENE_VERSION, CACHE_VERSION, PRESET_VERSION));
});

test('a version 1 frame reads back', () => {
  const frame = unpackFrame(decodeEntry('frame', read('frame')));
  expect(frame).toEqual({
    culled: 5,
    crushed: 0,
    ids: Uint32Array.of(3, 7),
    positions: Float32Array.of(1, 2, 3, 4, 5, 6),
    velocities: Float32Array.of(-1, -2, -3, -4, -5, -6),
    attributes: [
      pointAttribute(MATERIAL, Uint8Array.of(0, 1)),
      pointAttribute(BIRTH_TIME, Float32Array.of(0, 0.5)),
      pointAttribute(STRESS, Float32Array.of(100, 200)),
      pointAttribute(PLASTIC_STRAIN, Float32Array.of(0.25, 0.75)),
    ],
    cloth: { positions: Float32Array.of(7, 8, 9), velocities: Float32Array.of(-7, -8, -9) },
  });
});

test('a version 1 checkpoint gives back its two buffers as they were', () => {
  const {
    buffers: { particles, cloth },
    culled,
  } = unpackCheckpoint(decodeEntry('checkpoint', read('checkpoint')), 10);
  expect([[...new Float32Array(particles)], [...new Float32Array(cloth)], culled]).toEqual([[1, 2, 3], [4, 5], 6]);
});

test('a version 1 cache folder keeps its budget, and its take plays with no scene', async () => {
  const folder = temporaryFolder();
  cpSync(join(projectRoot, 'tests/fixtures/format-1/cache'), folder, { recursive: true });
  const store = createCacheStore(folder);
  await store.clear();
  expect(await store.usage()).toMatchObject({ bytes: 1008, keptBytes: 1008, budget: 3e9 });
  const { frames, ...kept } = await openKeptBake(store, '0b0e7b5c-6d0a-4c57-9a53-1f2f6f1d8c11');
  expect(kept).toEqual({ models: ['drucker-prager', 'water'], isSamePlan: false, isSameSilt: false });
  expect(frames.simulation).toMatchObject({
    palette: ['#800000', '#000080'],
    cloths: [{ indices: Uint32Array.of(0, 0, 0) }],
  });
  expect(await frames.readFrame(0)).toMatchObject({
    positions: Float32Array.of(1, 2, 3, 4, 5, 6),
    attributes: expect.arrayContaining([pointAttribute(RADIUS, Float32Array.of(0.25, 0.25))]),
  });
});
