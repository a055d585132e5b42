import { describe, expect, test, vi } from 'vitest';
import { Solver } from '../../kernels/solver';
import { hasAdapter } from '../support/gpu';
import { heights, mean, play, speeds, topSpeed } from '../support/play';
import { presetValues, SceneBuilder, shotScene } from '../support/scenes';
import { triples } from '../support/worlds';

describe.skipIf(!hasAdapter)('material that starts at rest stays under 0.4 √(g × spacing)', () => {
  const tanks = [
    ...[1, 0.04, 0.001].map((spacing) => ['Water', spacing]),
    ...[4, 0.01].map((spacing) => ['Dry sand', spacing]),
    ['Mud', 0.1],
    ['Honey', 0.02],
    ['Powder snow', 0.02],
  ];
  test.each(tanks)('in a tank of %s at a spacing of %f m', async (preset, spacing) => {
    const box = (height: number) => ({
      size: [12, height, 10].map((side) => side * spacing),
      center: [0, (height * spacing) / 2, 0],
    });
    const scene = shotScene('still-lake', {
      solver: { spacing },
      box: box(8),
      box2: box(30),
      material: presetValues(preset),
    });
    // As long as the 12 m tank's two seconds.
    const run = await play(scene, 2 + Math.ceil(48 * Math.sqrt(spacing)));
    expect(topSpeed(run)).toBeLessThan(0.4 * Math.sqrt(9.81 * spacing));
  });

  test('in a tank that is 24 particles deep', async () => {
    const scene = shotScene('still-lake', {
      box: { size: [7, 24, 7], center: [0, 12, 0] },
      box2: { size: [7, 30, 7] },
    });
    expect(topSpeed(await play(scene, 60))).toBeLessThan(0.4 * Math.sqrt(9.81));
  });

  test('but a column that nothing holds up falls from where it was put', async () => {
    const scene = shotScene('still-lake', { box2: { size: [100, 30, 100] } });
    const { frames } = await play(scene, 25);
    const [start, next, end] = [0, 1, 24].map((index) => mean(heights(frames[index])));
    expect(Math.abs(next - start)).toBeLessThan(0.05);
    expect(end).toBeLessThan(0.8 * start);
  });
});

describe.skipIf(!hasAdapter)('a kilometre from the origin', () => {
  test('honey spreads as far as it does at the origin', async () => {
    const radiusAround = async (far: number) => {
      const { last } = await play(shotScene('far-from-origin', { cylinder: { center: [far, 0.05, far] } }));
      return Math.sqrt(mean(triples(last.positions).map(([x, , z]) => (x - far) ** 2 + (z - far) ** 2)));
    };
    expect(Math.abs((await radiusAround(1000)) / (await radiusAround(0)) - 1)).toBeLessThan(0.02);
  });

  test('jelly stays where it was put on a bed that settles', async () => {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.2, 0.06, 0.2], center: [1000, 0.03, 0] }), 'Wet sand');
    build.body(build.node('box', { size: [0.06, 0.06, 0.06], center: [1000, 0.09, 0] }), 'Jelly');
    build.feed('collider');
    build.feed('gravity');
    const { first, last } = await play(build.scene, 2);
    expect(Math.max(...last.positions.map((value, i) => Math.abs(value - first.positions[i])))).toBeLessThan(0.01);
  });

  test('a stream, cloth, a moving mesh and a vortex do what they do at the origin', async () => {
    const playAround = async (x: number, y: number) => {
      const build = new SceneBuilder();
      const at = (height: number) => ({ center: [x, y + height, 0] });
      build.body(build.node('cylinder', { radius: 0.05, height: 0.02, ...at(0.25) }), 'Mud', {
        mode: 'continuous',
        velocity: [0, -0.5, 0],
      });
      build.feed('cloth', {}, build.node('plane', { width: 0.2, depth: 0.2, ...at(0.05) }));
      build.feed(
        'collider',
        {},
        build.animate(build.node('plane', at(0)), 'translate', { 1: [0, 0, 0], 9: [0.05, 0.05, 0] }),
      );
      build.feed('vortex', { strength: 1, radius: 0.1, ...at(0) });
      build.feed('gravity');
      const { last } = await play(build.scene, 9);
      return [mean(heights(last)) - y, mean(heights(last.cloth)) - y, mean(speeds(last))];
    };
    const [far, near] = [await playAround(1000, 300), await playAround(0, 0)];
    for (const [k, value] of far.entries()) expect(Math.abs(value / near[k] - 1)).toBeLessThan(0.02);
  });
});

describe.skipIf(!hasAdapter)('what falls for ever', () => {
  async function stepsWith(addFaller: (build: SceneBuilder) => void) {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.1, 0.06, 0.1], center: [0, 0.03, 0] }), 'Wet sand');
    build.feed('collider', {}, build.node('box', { size: [0.3, 0.1, 0.3], center: [0, -0.05, 0] }));
    build.feed('gravity');
    addFaller(build);
    const advance = vi.spyOn(Solver.prototype, 'advance');
    const run = await play(build.scene, 49);
    const [{ steps }] = advance.mock.lastCall;
    advance.mockRestore();
    return { steps, ...run };
  }

  test.each([
    ['a grain', 0.02],
    ['a clod', 0.08],
  ])('as %s does not shorten the step of the rest, and falls freely', async (_, side) => {
    const faller = (build) =>
      build.body(build.node('box', { size: [side, side, side], center: [0.3, 0, 0] }), 'Wet sand');
    const [alone, { steps, last, retries }] = [await stepsWith(() => undefined), await stepsWith(faller)];
    expect([steps, retries]).toEqual([alone.steps, 0]);
    expect(Math.max(...speeds(last))).toBeCloseTo(2 * 9.81, 1);
  });
});
