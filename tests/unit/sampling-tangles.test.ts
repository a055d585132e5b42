/** Work is counted here, and timed in tests/bench/tangles.bench.ts. */
import { readFileSync } from 'node:fs';
import { CylinderGeometry, Triangle, Vector3 } from 'three';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sampleShell } from '../../core/emission/shell';
import { closestPoints } from '../../core/geometry/closest-point';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { describeVolume, measureExtent, sampleCount, sampleVolume } from '../../core/sampling';
import { fillVoxels } from '../../core/sampling/fill';
import { MeshVolume } from '../../core/sampling/mesh-volume';
import { PointSet } from '../../core/sampling/point-set';
import { Solid } from '../../core/sampling/solid';
import { TriangleTree } from '../../core/sampling/tree';
import { Voxels } from '../../core/sampling/voxels';
import { windingGridOf } from '../../core/sampling/winding-grid';
import { runToEnd } from '../../core/work';
import { hasInside } from '../../renderer/actions/suggestions';
import {
  ball,
  box,
  bruteWinding,
  closestPair,
  flipped,
  merged,
  meshOf,
  noSiblings,
  pointsOf,
  probesIn,
  readMesh,
  signedVolume,
} from '../support/meshes';
import { hasShared, sharedPath } from '../support/shared';
import { TANGLES } from '../support/tangles';

const TRIANGLES = 28_000;
const APPROXIMATED = [expect.stringContaining('approximated by voxels')];
const solidOf = (mesh: TriangleMesh) => runToEnd(Solid.from(mesh));

/** Makes a method throw when it has been called this often. */
function limitCalls<Owner>(owner: Owner, name: keyof Owner, most: number) {
  const original = owner[name] as (...args: unknown[]) => unknown;
  let calls = 0;
  owner[name] = function (...args: unknown[]) {
    if (++calls > most) throw new Error(`${String(name)} was called over ${most} times.`);
    return original.apply(this, args);
  } as Owner[keyof Owner];
  onTestFinished(() => {
    owner[name] = original as Owner[keyof Owner];
  });
}

describe('the winding number on a grid', () => {
  test.each<[string, TriangleMesh, number]>([
    ['overlapping shells and a cavity', merged(ball(1), flipped(ball(0.4)), box([1, 1, 1], [0.9, 0, 0])), 1e-6],
    ['an open tube', meshOf(new CylinderGeometry(0.7, 0.7, 1.5, 32, 1, true)), 0.005],
    ['random triangles', TANGLES['random triangles'](100), 0.03],
  ])('is the summed solid angle for %s', (_name, mesh, tolerance) => {
    const solid = solidOf(mesh);
    const { axes, windings } = runToEnd(windingGridOf(solid.shells, solid.box));
    const turned = Float32Array.from(solid.shells.flatMap(({ faces }) => [...faces]));
    const winding = bruteWinding({ positions: turned, indices: Uint32Array.from(Array(turned.length / 3).keys()) });
    const errors = probesIn(solid.box.min.toArray(), solid.box.max.toArray(), 500).map((probe) => {
      const [i, j, k] = axes.map((axis, along) => axis.cellAt(probe.getComponent(along)));
      const [xs, ys, zs] = axes.map(({ nodes }) => nodes);
      return Math.abs(windings[i + xs.length * (j + ys.length * k)] - winding(new Vector3(xs[i], ys[j], zs[k])));
    });
    expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(tolerance);
  });

  test('resolves a prop beside a speck that is a hundred times as far', () => {
    const prop = ball(0.5);
    const { volume } = runToEnd(Voxels.from(solidOf(merged(prop, box([0.01, 0.01, 0.01], [100, 100, 100])))));
    expect(volume / signedVolume(prop)).toBeCloseTo(1, 1);
  });

  test('gives a ball its volume, and one particle for each spacing cubed', () => {
    const voxels = runToEnd(Voxels.from(solidOf(ball(1))));
    expect(voxels.volume / signedVolume(ball(1))).toBeCloseTo(1, 2);
    const positions = runToEnd(fillVoxels(voxels, 0.1, 1));
    expect(Math.abs(((positions.length / 3) * 0.1 ** 3) / voxels.volume - 1)).toBeLessThan(0.03);
    expect(Math.max(...pointsOf(positions).map((point) => point.length()))).toBeLessThan(1);
  });

  test('makes no volume of leaves that are smaller than its cells', () => {
    const { volume } = runToEnd(Voxels.from(solidOf(TANGLES['small leaves and a trunk'](TRIANGLES))));
    expect(Math.abs(volume / (Math.PI * 0.08 ** 2) - 1)).toBeLessThan(0.03);
  });
});

describe(`a mesh of ${TRIANGLES} triangles`, () => {
  test.each(['random triangles', 'foliage and a ball', 'overlapping boxes', 'a tilted cylinder of slivers'])(
    'is measured and filled with bounded work: %s',
    (name) => {
      const body = runToEnd(MeshVolume.of(TANGLES[name](TRIANGLES)));
      const { solid, volume } = body;
      const points = pointsOf(runToEnd(body.fill(Math.cbrt(volume / 20_000), 1)));
      expect(solid.budget.spent).toBeLessThan(6e8);
      expect(body.warnings).toEqual(APPROXIMATED);

      const probes = probesIn(solid.box.min.toArray(), solid.box.max.toArray(), 2000);
      const { x, y, z } = solid.box.getSize(new Vector3());
      const counted = (x * y * z * probes.filter((probe) => solid.contains(probe)).length) / probes.length;
      expect(Math.abs(volume / counted - 1)).toBeLessThan(0.06);
      expect(Math.abs(points.length / 20_000 - 1)).toBeLessThan(0.3);
      const some = points.filter((_, index) => index % 50 === 0);
      expect(some.filter((point) => solid.contains(point)).length / some.length).toBeGreaterThan(0.7);
    },
  );

  test('gives an exact count, and the same bytes twice', async () => {
    const mesh = TANGLES['bent foliage cards'](TRIANGLES);
    const sample = () => sampleCount(mesh, { count: 3000, seed: 4 });
    const { positions, minDistance, warnings } = await sample();
    expect([positions.length, warnings]).toEqual([9000, APPROXIMATED]);
    expect(closestPair(positions)).toBeGreaterThanOrEqual(minDistance);
    expect((await sample()).positions).toEqual(positions);
  });

  test('finds a near face for each point without testing them all', () => {
    const mesh = TANGLES['random triangles'](TRIANGLES);
    const probes = probesIn([0.2, 0.2, 0.2], [0.8, 0.8, 0.8], 5000);
    limitCalls(Triangle.prototype, 'closestPointToPoint', 2e7);
    const { triangles } = runToEnd(closestPoints(mesh, Float32Array.from(probes.flatMap((probe) => [...probe]))));
    const gaps = probes.map((probe, index) => {
      const corners = pointsOf(mesh.positions.subarray(9 * triangles[index], 9 * triangles[index] + 9));
      return new Triangle(...corners).closestPointToPoint(probe, new Vector3()).distanceTo(probe);
    });
    expect(Math.max(...gaps)).toBeLessThan(0.2);
  });

  test('has its shells turned without comparing every pair', () => {
    limitCalls(TriangleTree.prototype, 'crossingsFrom', 3e6);
    const { shells } = solidOf(TANGLES['flat shards in nested boxes, half inside out'](TRIANGLES));
    expect(shells.filter(({ volume }) => volume > 0).length).toBeGreaterThan(0.95 * shells.length);
  });

  test('takes a shell without throwing darts at faces that are full', () => {
    limitCalls(PointSet.prototype, 'hasPointNear', 2e7);
    const settings = { spacing: 0.1, thickness: 0.2, seed: 1 };
    const { positions } = runToEnd(sampleShell(TANGLES['random triangles'](TRIANGLES), settings));
    expect(positions.length / 3).toBeGreaterThan(1000);
  });
});

test.each(['coincident boxes', 'overlapping boxes'])('the editor takes %s for a body, not for a sheet', (name) => {
  const extent = measureExtent(TANGLES[name](TRIANGLES));
  expect([hasInside(extent), extent.area < 10]).toEqual([true, true]);
});

test('a sound plate that is too thin for a skin is still filled from its faces', async () => {
  const { positions, warnings } = await sampleVolume(box([1, 1, 1e-4]), { spacing: 0.003, seed: 1 });
  expect(warnings).toEqual([]);
  expect(pointsOf(positions).filter(({ z }) => Math.abs(z) > 1e-6).length).toBeLessThan(positions.length / 300);
});

test.skipIf(!hasShared)('the public soup of 100 triangles has the volume that its solid angles give', async () => {
  const mesh = await readMesh('soup.stl', readFileSync(sharedPath('data/failing-scenes/soup.stl')), noSiblings);
  const solid = solidOf(mesh);
  const probes = probesIn([0, 0, 0], [1, 1, 1], 50_000);
  const counted = probes.filter((probe) => solid.contains(probe)).length / probes.length;
  expect(Math.abs((await describeVolume(mesh)).volume / counted - 1)).toBeLessThan(0.02);
});
