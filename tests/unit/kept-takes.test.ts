import { expect, test } from 'vitest';
import { COLOR } from '../../core/attributes/derived';
import { valuesOf } from '../../core/attributes/particles';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { keepBake, openKeptBake } from '../../core/bake/kept';
import { createCacheStore } from '../../main/disk/cache-store';
import { temporaryFolder } from '../support/folders';
import { shotScene, simulationFor } from '../support/scenes';

const TAKE = '0b0e7b5c-6d0a-4c57-9a53-1f2f6f1d8c11';

// A plan's digest changes from release to release, as it does here with the quality.
test.each([
  ['the same particles', { solver: { quality: 'final' } }, true],
  ['other particles', { sample: { seed: 2 } }, false],
])(
  'a take keeps its mesh colours under another plan only if that gives its particles: %s',
  async (_, overrides, hasColors) => {
    const store = createCacheStore(temporaryFolder());
    const cache = new BakeCache(store, await simulationFor(shotScene('held-key')));
    await cache.writeFrame(0, initialFrame(cache.simulation));
    await keepBake(cache, TAKE, 3);
    const today = await simulationFor(shotScene('held-key', overrides));
    today.paints = [{ meshColors: Uint32Array.of(0xff00ff00), isUsed: true }];
    const { frames, isSamePlan } = await openKeptBake(store, TAKE, today);
    const [red] = valuesOf(await frames.readFrame(0), COLOR);
    expect([isSamePlan, red === 0]).toEqual([false, hasColors]);
  },
);
