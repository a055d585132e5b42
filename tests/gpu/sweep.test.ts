import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseScene } from '../../core/scene/file';
import { temporaryFolder } from '../support/folders';
import { hasAdapter } from '../support/gpu';
import { play } from '../support/play';
import { evaluate, withOverrides } from '../support/scenes';
import { buildShot } from '../sweep/build';
import { faultsOf } from '../sweep/faults';
import { PRESETS, shotsFor } from '../sweep/shots';
import { sweep } from '../sweep/sweep';

const shotOf = (seed: number) => fc.sample(shotsFor(seed), { seed, numRuns: 1, unbiased: true })[0];

test('the first 240 seeds have every preset alone, and every pair', () => {
  const casts = Array.from({ length: 240 }, (_, seed) =>
    shotOf(seed)
      .bodies.map(({ preset }) => preset)
      .sort()
      .join(),
  );
  expect(new Set(casts).size).toBe((PRESETS.length * (PRESETS.length + 1)) / 2);
});

describe.skipIf(!hasAdapter)('the sweep', () => {
  test.each([2, 6, 7, 14, 17, 19, 26, 30, 94, 274])('finds no fault in shot %i', async (seed) => {
    expect(await sweep(seed)).toBeUndefined();
  });

  const tank = buildShot({
    ...shotOf(0),
    ...{ size: 3, stage: 'tank', actor: 'obstacle', cloth: 'none', force: 'none', place: 'origin', fps: 12 },
    bodies: [{ preset: 'Water', emission: 'bed', speed: 1 }],
  });
  const changed = (change) => async (scene) => {
    const run = await play(scene);
    change(run.last, run);
    return run;
  };
  test.each([
    [
      'a particle that goes missing',
      changed((last) => Object.assign(last, { ids: last.ids.slice(0, -1) })),
      /accounted for/,
    ],
    ['one that leaves the tank', changed((last) => last.positions.set([1.6], 0)), /left the tank/],
    ['one inside a collider', changed((last) => last.positions.set([0.15, 0.3, 0], 0)), /inside a collider/],
    ['one that is thrown', changed((last) => last.velocities.set([14], 0)), /times what is explained/],
    [
      'gravity that nobody asked for',
      (scene) => play(withOverrides(scene, { gravity: { acceleration: [0, 2, 0] } })),
      /were supplied/,
    ],
  ])('notices %s', async (_, solve, fault) => {
    expect((await faultsOf(tank, solve)).join()).toMatch(fault);
  });

  test('writes a failing shot as a scene, with what does not matter left out', async () => {
    const folder = temporaryFolder();
    const solve = () => Promise.reject(new Error('it always fails'));
    expect(shotOf(7)).toMatchObject({ actor: 'foot', cloth: 'drape' });
    expect(await sweep(7, { solve, folder })).toMatch(/^it does not bake: it always fails \(.*shot-7\.silt\)$/);
    const scene = parseScene('shot-7.silt', readFileSync(join(folder, 'shot-7.silt'), 'utf8'));
    expect(scene.nodes.filter(({ type }) => type === 'cloth' || type === 'transform')).toEqual([]);
    expect((await evaluate(scene)).results.get('solver').state).toBe('done');
  });
});
