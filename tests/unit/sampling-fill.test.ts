import { PlaneGeometry, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { SiltError } from '../../core/errors';
import { MAX_PARTICLES, sampleCount, sampleVolume } from '../../core/sampling';
import type { Vec3 } from '../../core/vec3';
import { ball, box, closestPair, merged, meshOf, pointsOf, probesIn, widestGap } from '../support/meshes';

const CUBE = box([1, 1, 1]);
const depthInCube = (point: Vector3): number => 0.5 - Math.max(...[...point].map(Math.abs));

describe.each([1, 2])('seed %i', (seed) => {
  test.each([0.25, 0.1, 0.04])(
    'a cube at spacing %f has a point per spacing cubed, apart and inside',
    async (spacing) => {
      const { positions, minDistance, volume } = await sampleVolume(CUBE, { spacing, seed });
      expect(volume).toBeCloseTo(1, 9);
      expect(Math.abs((positions.length / 3) * spacing ** 3 - 1)).toBeLessThan(0.01 + spacing / 2);
      expect(minDistance).toBeGreaterThanOrEqual(0.8 * spacing);
      expect(closestPair(positions)).toBeGreaterThanOrEqual(minDistance);
      expect(Math.min(...pointsOf(positions).map(depthInCube))).toBeGreaterThan(0);
      const core = 0.5 - 0.4 * spacing;
      expect(widestGap(positions, probesIn([-core, -core, -core], [core, core, core], 2000)) / spacing).toBeLessThan(
        1.1,
      );
    },
  );

  test('the outermost points form a smooth layer', async () => {
    const spacing = 0.05;
    const { positions } = await sampleVolume(CUBE, { spacing, seed });
    const outer = pointsOf(positions)
      .map((point) => depthInCube(point) / spacing)
      .filter((depth) => depth < 0.7);
    expect(outer.filter((depth) => Math.abs(depth - 0.4) < 0.05).length / outer.length).toBeGreaterThan(0.85);
    expect(outer.filter((depth) => depth < 0.35).length / outer.length).toBeLessThan(0.01);
  });

  test('no wavelength stands out along an axis, as a grid or its blocks would make one', async () => {
    const spacing = 0.025;
    const { positions, minDistance } = await sampleVolume(CUBE, { spacing, seed });
    const core = pointsOf(positions).filter((point) => depthInCube(point) > 0.1);
    // The structure factor is 1 for independent points, about 3 at the peak for packed ones, and N for a lattice.
    const structure = (axis: number, waves: number): number => {
      const phases = core.map((point) => (2 * Math.PI * waves * point.getComponent(axis)) / 0.8);
      const sum = (wave: (phase: number) => number): number => phases.reduce((total, phase) => total + wave(phase), 0);
      return (sum(Math.cos) ** 2 + sum(Math.sin) ** 2) / core.length;
    };
    for (let waves = 1; waves < (4.2 * 0.8) / minDistance; waves++) {
      const isLong = 0.8 / waves > 3 * minDistance;
      expect(structure(waves % 3, waves), `${waves} waves`).toBeLessThan(isLong ? 1 : 20);
    }
  });

  test.each<[string, Vec3]>([
    ['a plate', [2, 2, 0.001]],
    ['a plate as thick as one particle', [2, 2, 0.075]],
    ['a wire', [5, 0.001, 0.001]],
  ])('%s is covered from end to end', async (_name, size) => {
    const samples = await sampleVolume(box(size), { spacing: 0.1, seed });
    const half = new Vector3(...size).multiplyScalar(0.5);
    expect(samples.volume / (size[0] * size[1] * size[2])).toBeCloseTo(1, 5);
    expect(closestPair(samples.positions)).toBeGreaterThanOrEqual(samples.minDistance);
    expect(samples.positions.every((value, i) => Math.abs(value) <= size[i % 3] / 2)).toBe(true);
    expect(widestGap(samples.positions, probesIn(half.clone().negate().toArray(), half.toArray(), 2000))).toBeLessThan(
      0.13,
    );
  });

  test('parts and crumbs scattered through a box of 10^15 cells are all reached', async () => {
    const centres: Vec3[] = [
      [-5000, -5000, -5000],
      [5000, 5000, 5000],
      [0, 3, 0],
    ];
    const mesh = merged(box([1, 1, 1], centres[0]), box([1, 1, 1], centres[1]), ball(0.002, centres[2]));
    const { positions, minDistance, volume } = await sampleVolume(mesh, { spacing: 0.1, seed });
    const counts = centres.map(
      (centre) => pointsOf(positions).filter((point) => point.distanceTo(new Vector3(...centre)) < 1).length,
    );
    expect(counts.map((count) => Math.round(count / 200))).toEqual([5, 5, 0]);
    expect(counts[2]).toBe(1);
    expect(volume).toBeCloseTo(2, 3);
    expect(closestPair(positions)).toBeGreaterThanOrEqual(minDistance);
  });

  test.each([1, 2, 7, 100, 5000])('exactly %i points fill a cube', async (count) => {
    const { positions, minDistance, spacing } = await sampleCount(CUBE, { count, seed });
    expect(positions.length).toBe(3 * count);
    expect(minDistance).toBeGreaterThan(0.6 * Math.cbrt(1 / count));
    expect(closestPair(positions)).toBeGreaterThanOrEqual(minDistance);
    expect(Math.min(...pointsOf(positions).map(depthInCube))).toBeGreaterThan(0);
    expect(widestGap(positions, probesIn([-0.45, -0.45, -0.45], [0.45, 0.45, 0.45], 2000)) / spacing).toBeLessThan(1.4);
  });

  test.each<Vec3>([
    [2, 2, 0.001],
    [5, 0.001, 0.001],
  ])('exactly 300 points fill a %f x %f x %f box', async (...size) => {
    const { positions, spacing } = await sampleCount(box(size), { count: 300, seed });
    expect(positions.length).toBe(900);
    expect(
      widestGap(positions, probesIn([-size[0] / 2, -size[1] / 2, 0], [size[0] / 2, size[1] / 2, 0], 2000)) / spacing,
    ).toBeLessThan(1.5);
  });
});

test('the seed alone decides the bytes, even when runs interleave', async () => {
  const mesh = ball(1);
  const untouched = structuredClone(mesh);
  const [first, other, again] = await Promise.all([5, 6, 5].map((seed) => sampleVolume(mesh, { spacing: 0.06, seed })));
  expect(Buffer.from(again.positions.buffer).equals(Buffer.from(first.positions.buffer))).toBe(true);
  expect(other.positions.subarray(0, 30)).not.toEqual(first.positions.subarray(0, 30));
  expect(mesh).toEqual(untouched);
});

test('a timer can run and cancel a long fill', async () => {
  const reason = new Error('cancelled');
  const controller = new AbortController();
  setTimeout(() => controller.abort(reason), 0);
  const { signal } = controller;
  await expect(sampleVolume(CUBE, { spacing: 0.006, seed: 1, signal })).rejects.toBe(reason);
  await expect(sampleCount(CUBE, { count: 10, seed: 1, signal })).rejects.toBe(reason);
});

test('too fine a spacing is refused with one that just fits', async () => {
  const error = await sampleVolume(CUBE, { spacing: 1e-6, seed: 1 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SiltError);
  const count = Number(/([\d.]+) would fit/.exec(error.message)?.[1]) ** -3;
  expect(count).toBeLessThan(0.98 * MAX_PARTICLES);
  expect(count).toBeGreaterThan(0.9 * MAX_PARTICLES);
});

test.each([
  ['must be above zero, not -1', CUBE, -1],
  ['must be above zero, not 0', CUBE, 0],
  ['must be above zero, not NaN', CUBE, Number.NaN],
  ['No particle fits at a spacing of 3', CUBE, 3],
  ['encloses no volume', meshOf(new PlaneGeometry()), 0.1],
  ['not finite', box([1, 1, 1e39]), 0.1],
  ['too far for a spacing of 0.1', box([1, 1, 1], [1e6, 0, 0]), 0.1],
])('refused: %s', async (cause, mesh, spacing) => {
  await expect(sampleVolume(mesh, { spacing, seed: 1 })).rejects.toThrow(cause);
});

test.each([0, 1.5, MAX_PARTICLES + 1])('a count of %f is refused', async (count) => {
  await expect(sampleCount(CUBE, { count, seed: 1 })).rejects.toThrow('must be a whole number from 1 to 8,000,000');
});
