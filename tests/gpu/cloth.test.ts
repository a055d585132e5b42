import { describe, expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import { along, heights, mean, meanVector, play } from '../support/play';
import { SceneBuilder } from '../support/scenes';

/** A strip along x from 0 to `length`, clamped over the part before 0. */
function strip(length: number, cloth: object, gravity: number[]) {
  const build = new SceneBuilder({ spacing: 0.01, timeStep: 5e-4, iterations: 3 });
  build.feed(
    'cloth',
    cloth,
    build.node('plane', { width: length + 0.04, depth: 0.04, center: [length / 2 - 0.02, 0, 0] }),
  );
  build.feed('pin', {}, build.node('box', { size: [0.2, 0.1, 0.1], center: [-0.099, 0, 0] }));
  build.feed('gravity', { acceleration: gravity });
  return build.scene;
}

describe.skipIf(!hasAdapter)('cloth', () => {
  test.each([3, 6])('with edges up to %i spacings stretches as its stiffness says', async (edgeLength) => {
    const { last } = await play(
      strip(0.4, { density: 1, stretchStiffness: 40, drag: 50, edgeLength }, [9.81, 0, 0]),
      10,
    );
    const expected = (9.81 * 0.4 ** 2) / (2 * 40);
    expect((Math.max(...along(last.cloth.positions, 0)) - 0.4) / expected).toBeCloseTo(1, 0.3);
  });

  test('bends as its stiffness says, and folds without any', async () => {
    const sag = async (bendStiffness: number) => {
      const { last } = await play(
        strip(0.16, { density: 0.4, bendStiffness, drag: 40, stretchStiffness: 1000 }, [0, -9.81, 0]),
        10,
      );
      return -Math.min(...heights(last.cloth));
    };
    // The hinge at the clamp stands for cloth on both its sides, which adds half an edge to the length.
    const expected = (0.4 * 9.81 * 0.17 ** 4) / (8 * 0.02);
    expect((await sag(0.02)) / expected).toBeCloseTo(1, 0.2);
    expect(await sag(0)).toBeGreaterThan(3 * expected);
  });

  test('lands on cloth without passing through', async () => {
    const build = new SceneBuilder();
    build.feed('cloth', {}, build.node('plane', { width: 0.4, depth: 0.4, center: [0, 0, 0] }));
    build.feed('cloth', {}, build.node('plane', { width: 0.15, depth: 0.15, center: [0.013, 0.1, 0.007] }));
    build.feed(
      'pin',
      {},
      build.node(
        'merge',
        {},
        ...[-0.2, 0.2].map((x) => build.node('box', { size: [0.02, 0.02, 1], center: [x, 0, 0] })),
      ),
    );
    build.feed('gravity');
    const { last, simulation } = await play(build.scene, 12);
    const all = heights(last.cloth);
    const { firstVertex } = simulation.cloths[1];
    expect(Math.min(...all.slice(firstVertex))).toBeGreaterThan(Math.min(...all.slice(0, firstVertex)));
    expect(mean(all.slice(firstVertex))).toBeLessThan(0.03);
  });

  test('drapes over a collider', async () => {
    const build = new SceneBuilder();
    build.feed('cloth', {}, build.node('plane', { width: 0.5, depth: 0.5, center: [0, 0.13, 0] }));
    build.feed('collider', {}, build.node('sphere', { radius: 0.12, center: [0, 0, 0] }));
    build.feed('gravity');
    const { last } = await play(build.scene, 10);
    expect(Math.max(...heights(last.cloth))).toBeCloseTo(0.128, 2);
    expect(Math.min(...heights(last.cloth))).toBeLessThan(-0.05);
  });

  test('takes momentum from the particles that hit it, and the sum is kept', async () => {
    const build = new SceneBuilder();
    build.feed('cloth', { density: 5, drag: 0 }, build.node('plane', { width: 0.4, depth: 0.4, center: [0, 0, 0] }));
    build.body(build.node('sphere', { radius: 0.05, center: [0, 0.07, 0] }), 'Clay', { velocity: [0, -2, 0] });
    const { last, emission } = await play(build.scene, 5);
    const particleMass = 1800 * emission.sources[0].restVolume * last.ids.length;
    const [ball, sheet] = [meanVector(last.velocities)[1], meanVector(last.cloth.velocities)[1]];
    expect(sheet).toBeLessThan(-0.5);
    // The mean over vertices counts the lighter rim in full, hence the loose bound.
    expect((particleMass * ball + 5 * 0.16 * sheet) / (-2 * particleMass)).toBeCloseTo(1, 0.7);
  });
});
