import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import type { World } from '../../kernels/world';
import { hasAdapter, storedParticles, withSolver } from '../support/gpu';
import { block, CLAY, collider, interval, JELLY, SAND, worldOf } from '../support/worlds';
import { probe } from './probe';
import { TwinSolver } from './twin/solver';
import { StressTwin } from './twin/stress';

const DT = 5e-4;
const swirl = ([x, y, z]: number[]) => [-8 * x + 5 * y, -0.3 - 12 * y + 3 * z, 6 * x - 2 * z];

const MIXED = 'three materials among four colliders';
const floor = collider('ground');
const CASES: Record<string, World> = {
  elastic: worldOf([{ points: block([5, 5, 5], [-0.025, 0, -0.025]), material: JELLY, velocity: swirl }], {
    colliders: [floor],
  }),
  'Von Mises': worldOf([{ points: block([5, 5, 5], [-0.025, 0, -0.025]), material: CLAY, velocity: swirl }], {
    colliders: [floor],
  }),
  'Drucker-Prager': worldOf([{ points: block([5, 5, 5], [-0.025, 0, -0.025]), material: SAND, velocity: swirl }], {
    colliders: [floor],
  }),
  [MIXED]: worldOf(
    [SAND, CLAY, JELLY].map((material, k) => ({
      points: block([3, 4, 4], [0.03 * k - 0.045, 0, -0.02], k + 1),
      material,
      velocity: () => [1.5 * (1 - k), -0.2, 0.4],
    })),
    {
      colliders: [
        floor,
        collider('sphere', { center: [-0.03, 0.02, 0.04], half: [0.02, 0.02, 0.02] }),
        collider('box', { center: [0, 0.02, 0.034], half: [0.008, 0.03, 0.012], turn: [0.1, 0.5, 0] }),
        collider('cylinder', { center: [0.03, 0.02, 0.032], half: [0.012, 0.01, 0.012], turn: [0, 0, 0.4] }),
      ],
    },
  ),
};

const sixOf = (m: Matrix) => [m.get(0, 0), m.get(1, 1), m.get(2, 2), m.get(0, 1), m.get(1, 2), m.get(2, 0)];

/** The largest difference, as a fraction of the largest expected value. */
function mismatch(actual: number[], expected: number[]) {
  expect(actual).toHaveLength(expected.length);
  const largest = Math.max(1e-30, ...expected.map(Math.abs));
  return Math.max(...actual.map((value, i) => Math.abs(value - expected[i]))) / largest;
}

describe.skipIf(!hasAdapter)('the kernels agree with the float64 twin', () => {
  const runs = [
    ...Object.keys(CASES).flatMap((name) => [
      ['gauss-seidel', name],
      ['stress', name],
    ]),
    ['jacobi', MIXED],
    ['semi-implicit', MIXED],
  ];

  test.each(runs)('over four steps of %s on %s', async (method, name) => {
    const world = { ...CASES[name], method };
    const twin = new (method === 'stress' ? StressTwin : TwinSolver)(world, DT, 3);
    for (let step = 0; step < 4; step++) twin.step();
    const gpu = await withSolver(world, async (solver) => {
      await solver.advance(interval(DT, 4));
      return (await storedParticles(solver)).sort((a, b) => a.id - b.id);
    });
    const stretches = twin.particles.flatMap(({ F }) => sixOf(F.mmul(F.transpose()).sub(Matrix.eye(3))));
    const errors = {
      x: mismatch(
        gpu.flatMap((p) => p.x),
        twin.particles.flatMap((p) => p.x),
      ),
      v: mismatch(
        gpu.flatMap((p) => p.v),
        twin.particles.flatMap((p) => p.v),
      ),
      stretch: mismatch(
        gpu.flatMap((p) => p.stretch),
        stretches,
      ),
      state: mismatch(
        gpu.map((p) => p.state),
        twin.particles.map((p) => p.state),
      ),
    };
    for (const [quantity, error] of Object.entries(errors)) expect(error, quantity).toBeLessThan(1e-4);
  });

  test('on neighbours and correction matrices', async () => {
    const world = CASES.elastic;
    const twin = new TwinSolver(world, DT, 1);
    twin.step();
    await withSolver(world, async (solver) => {
      await solver.advance(interval(DT, 1));
      for (const [id, { neighbours, correction }] of (await probe(solver)).entries()) {
        expect(neighbours).toEqual(twin.particles[id].neighbours.map((b) => b.id));
        expect(mismatch(correction, sixOf(twin.particles[id].correction))).toBeLessThan(1e-4);
      }
    });
  });
});
