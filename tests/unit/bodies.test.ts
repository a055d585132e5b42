import { expect, test } from 'vitest';
import { pointClusters } from '../../core/emission/point-clusters';
import { Groups } from '../../core/geometry/sets';
import { Random } from '../../core/numbers';
import { setKeys } from '../../core/scene/edits';
import { birthsBetween } from '../../core/simulation/births';
import { frameKeyOf } from '../../core/simulation/key';
import type { Plan } from '../../core/simulation/plan';
import { planUntil } from '../../core/simulation/plan-until';
import { runToEnd } from '../../core/work';
import { SceneBuilder, simulationFor } from '../support/scenes';

const SPACING = 0.02;
const cube = (build: SceneBuilder, x: number, y = 0) => build.node('box', { size: [0.1, 0.1, 0.1], center: [x, y, 0] });

/** The bodies of the particles on each side of x = 0, when these meshes are merged and released by one emitter. */
async function bodiesBySide(meshes: (build: SceneBuilder) => string[]) {
  const build = new SceneBuilder({ spacing: SPACING });
  build.body(build.node('merge', {}, ...meshes(build)));
  const { bodies, positions } = (await simulationFor(build.scene)).plan.world.particles;
  return [-1, 1].map((side) => [...new Set(bodies.filter((_, i) => side * positions[3 * i] > 0))]).sort();
}

/** The bodies that each frame's new particles belong to, found as a bake finds them. */
const bodiesByFrame = (plan: Plan, count: number) =>
  Array.from({ length: count }, (_, k) => [
    ...new Set(birthsBetween(planUntil(plan, k).emission, k === 0 ? -Infinity : (k - 1) / 24, k / 24).births.bodies),
  ]);

test('pieces of a mesh one spacing apart are separate bodies', async () => {
  expect(await bodiesBySide((build) => [cube(build, -0.06), cube(build, 0.06)])).toEqual([[0], [1]]);
});

test('pieces that overlap are one body', async () => {
  expect(await bodiesBySide((build) => [cube(build, -0.03), cube(build, 0.03, 0.02)])).toEqual([[0], [0]]);
});

test('a piece too thin to hold a chain of points is still one body', async () => {
  const build = new SceneBuilder({ spacing: SPACING });
  const wire = build.node('box', { size: [2, 0.008, 0.008], center: [0, 1, 0] });
  build.body(build.node('merge', {}, wire, cube(build, 0)));
  const { bodies, positions } = (await simulationFor(build.scene)).plan.world.particles;
  const inWire = bodies.filter((_, i) => positions[3 * i + 1] > 0.5);
  expect(inWire.length).toBeGreaterThan(3);
  expect([new Set(inWire).size, new Set(bodies).size]).toEqual([1, 2]);
});

test('clusters agree with testing every pair', () => {
  const random = new Random(3);
  const count = 1500;
  const points = Float32Array.from({ length: 3 * count }, () => 13 * random.next() - 6);
  const expected = new Groups(count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++)
      if (Math.hypot(...[0, 1, 2].map((axis) => points[3 * a + axis] - points[3 * b + axis])) <= 1) expected.join(a, b);
  }
  const roots = Array.from({ length: count }, (_, point) => expected.rootOf(point));
  const distinct = [...new Set(roots)];
  expect(distinct.length).toBeGreaterThan(50);
  expect([...runToEnd(pointClusters(points, 1))]).toEqual(roots.map((root) => distinct.indexOf(root)));
});

test('bodies are numbered in order of first emission, whatever the order of the wires, and a stream is one', async () => {
  const build = new SceneBuilder({ spacing: SPACING });
  const stream = build.body(cube(build, 0, 1), 'Water', { mode: 'continuous' });
  build.body(build.node('merge', {}, cube(build, 1), cube(build, 2)), 'Jelly', { startFrame: 2 });
  build.body(cube(build, 3));
  const keys = [
    { frame: 1, value: [0, 0, 0], ease: 'hold' },
    { frame: 3, value: [0, -1, 0], ease: 'hold' },
  ];
  const { plan } = await simulationFor(setKeys(build.scene, stream, 'velocity', keys));
  expect(bodiesByFrame(plan, 5)).toEqual([[0], [1, 2], [], [3], [3]]);
  expect(new Set(plan.world.particles.materials)).toEqual(new Set([2]));
});

test('adding an emitter that starts later keeps the earlier frames', async () => {
  const build = new SceneBuilder({ spacing: SPACING });
  build.body(build.node('merge', {}, cube(build, 1), cube(build, 2)), 'Jelly');
  const before = (await simulationFor(build.scene)).plan;
  build.body(cube(build, 3), 'Jelly', { startFrame: 4 });
  const after = (await simulationFor(build.scene)).plan;
  expect(bodiesByFrame(after, 4)).toEqual([[0, 1], [], [], [2]]);
  expect(await frameKeyOf(after, 2)).toBe(await frameKeyOf(before, 2));
  expect(await frameKeyOf(after, 3)).not.toBe(await frameKeyOf(before, 3));
});
