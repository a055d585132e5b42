import { describe, expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import { along, heights, mean, meanVector, play } from '../support/play';
import { SceneBuilder } from '../support/scenes';
import { triples } from '../support/worlds';

const cube = (build: SceneBuilder, center = [0, 0, 0], side = 0.1) =>
  build.node('box', { size: [side, side, side], center });

function tap(emitter = {}) {
  const build = new SceneBuilder();
  build.body(build.node('sphere', { radius: 0.07, center: [0, 1, 0] }), 'Dry sand', {
    mode: 'continuous',
    velocity: [0, -2, 0],
    ...emitter,
  });
  return build;
}

describe.skipIf(!hasAdapter)('emitters', () => {
  test('a stream delivers its outline times its speed, evenly, with ids that last', async () => {
    const { frames, culled } = await play(tap().scene, 9);
    const perFrame = (Math.PI * 0.07 ** 2 * 2) / 24 / 0.02 ** 3;
    expect(frames[8].ids.length / 8 / perFrame).toBeCloseTo(1, 1);
    for (let index = 1; index < frames.length; index++) {
      const [before, after] = [frames[index - 1], frames[index]];
      expect(Math.abs((after.ids.length - before.ids.length) / perFrame - 1)).toBeLessThan(0.1);
      expect([...after.ids]).toEqual([...after.ids.keys()]);
      for (const [id, y] of heights(before).entries()) expect(y - heights(after)[id]).toBeCloseTo(2 / 24, 3);
    }
    expect(culled).toBe(0);
  });

  test('a nozzle holds the thread that hangs from it', async () => {
    const build = new SceneBuilder();
    const mouth = build.node('cylinder', { radius: 0.04, height: 0.05, center: [0, 1, 0] });
    build.body(mouth, 'Plasticine', { mode: 'continuous', velocity: [0, -0.5, 0] });
    build.feed('gravity');
    const { last } = await play(build.scene, 10);
    // Falling freely, its tip would be 0.6 m further down.
    expect(Math.min(...heights(last))).toBeCloseTo(0.975 + 0.04 - (0.5 * 9) / 24, 1);
  });

  test('a stream runs only over its frame range', async () => {
    const counts = (await play(tap({ startFrame: 3, endFrame: 5 }).scene, 7)).frames.map(({ ids }) => ids.length);
    expect(counts.slice(0, 3)).toEqual([0, 0, 0]);
    expect(counts[4]).toBeGreaterThan(counts[3]);
    expect(counts[6]).toBe(counts[4]);
  });

  test('births onto particles or into colliders are left out and counted', async () => {
    const build = new SceneBuilder();
    build.body(cube(build));
    build.body(cube(build), 'Dry sand', { startFrame: 2 });
    build.body(cube(build, [1, 0, 0]), 'Dry sand', { startFrame: 2 });
    build.feed('collider', {}, build.node('torus', { center: [0.7, 0, 0], radius: 0.3, tubeRadius: 0.15 }));
    const { first, last, culled, emission } = await play(build.scene, 3);
    expect([...last.ids]).toEqual([...first.ids]);
    expect(culled).toBe(emission.sources[1].times.length + emission.sources[2].times.length);
  });

  test.each([0, 1])('particles take %i of an animated mesh’s motion', async (inherit) => {
    const build = new SceneBuilder();
    build.body(build.animate(cube(build), 'translate', { 1: [0, 0, 0], 25: [3, 0, 0] }), 'Dry sand', {
      inherit,
      startFrame: 3,
    });
    const { last } = await play(build.scene, 3);
    expect(meanVector(last.velocities)[0]).toBeCloseTo(3 * inherit, 3);
    expect(meanVector(last.positions)[0]).toBeCloseTo(0.25, 2);
  });

  test('a kill volume removes what enters it, and the others keep their ids', async () => {
    const build = tap();
    build.feed('kill', {}, cube(build, [0, 0.2, 0], 1));
    const { frames, last } = await play(build.scene, 10);
    expect(Math.min(...heights(last))).toBeGreaterThan(0.7 - 0.01);
    expect(last.ids[0]).toBeGreaterThan(0);
    const id = frames[8].ids.at(-1);
    expect(heights(frames[8]).at(-1) - heights(last)[last.ids.indexOf(id)]).toBeCloseTo(2 / 24, 3);
  });
});

describe.skipIf(!hasAdapter)('forces', () => {
  /** The mean acceleration over a frame at each point, measured on specks too far apart to touch. */
  async function probe(points: number[][], type: string, params: object, region?: (build: SceneBuilder) => string) {
    const build = new SceneBuilder({ timeStep: 1e-3 });
    build.body(build.node('merge', {}, ...points.map((point) => cube(build, point, 0.02))));
    build.feed(type, params, ...(region ? [region(build)] : []));
    const { first, last } = await play(build.scene, 2);
    const nearest = (point: number[]) =>
      triples(first.positions).findIndex((p) => Math.hypot(...p.map((v, i) => v - point[i])) < 0.02);
    return points.map((point) => triples(last.velocities)[nearest(point)].map((speed) => speed * 24));
  }

  test('wind drags material towards the air, within its region only', async () => {
    const wind = { velocity: [5, 0, 0], drag: 10, feather: 0.1 };
    const points = [
      [0, 0, 0],
      [0, 2, 0],
    ];
    const [inside, outside] = await probe(points, 'wind', wind, (build) => cube(build, [0, 0, 0], 1));
    expect(inside[0] / 24).toBeCloseTo(5 * (1 - Math.exp(-10 / 24)), 1);
    expect(outside).toEqual([0, 0, 0]);
    const flipped = await probe(points, 'wind', { ...wind, outside: true }, (build) => cube(build, [0, 0, 0], 1));
    expect(flipped).toEqual([outside, inside]);
  });

  test('a vortex pushes around its axis, hardest at its radius', async () => {
    const [atRadius, far] = await probe(
      [
        [1, 0, 0],
        [0, 3, 4],
      ],
      'vortex',
      { strength: 6, radius: 1, center: [0, 0, 0] },
    );
    expect(atRadius[2]).toBeCloseTo(-6, 1);
    expect(far[0]).toBeCloseTo((6 * 8) / 17, 1);
  });

  test('an attractor pulls towards its centre', async () => {
    const [pull] = await probe([[3, 4, 0]], 'attractor', { strength: 10, center: [0, 0, 0] });
    expect(Math.hypot(pull[0] + 6, pull[1] + 8, pull[2])).toBeLessThan(0.05);
  });

  test('turbulence has the strength that it says, and no net direction', async () => {
    const points = Array.from({ length: 60 }, (_, n) => [
      0.37 * (n % 4),
      0.41 * (Math.floor(n / 4) % 5),
      0.53 * Math.floor(n / 20),
    ]);
    const pushes = await probe(points, 'turbulence', { strength: 2, size: 0.3, frequency: 0 });
    expect(Math.sqrt(mean(pushes.map((push) => Math.hypot(...push) ** 2))) / 2).toBeCloseTo(1, 0.5);
    expect(Math.hypot(...meanVector(Float32Array.from(pushes.flat())))).toBeLessThan(0.8);
  });

  test('a pin carries its particles exactly, and they carry the rest', async () => {
    const build = new SceneBuilder();
    build.body(cube(build), 'Jelly');
    build.feed('gravity');
    build.feed(
      'pin',
      {},
      build.animate(cube(build, [0, 0.12, 0], 0.2), 'translate', { 1: [0, 0, 0], 7: [0.12, 0, 0] }),
    );
    const { first, last, world } = await play(build.scene, 7);
    const pinned = [...world.particles.pins.keys()].filter((id) => world.particles.pins[id] > 0);
    expect(pinned.length).toBeGreaterThan(10);
    for (const id of pinned) expect(along(last.positions, 0)[id] - along(first.positions, 0)[id]).toBeCloseTo(0.12, 4);
    expect(Math.min(...heights(last))).toBeGreaterThan(-0.07);
    expect(meanVector(last.positions)[0]).toBeCloseTo(0.12, 1);
  });
});
