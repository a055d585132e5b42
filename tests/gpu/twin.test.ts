import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { readBuffer } from '../../kernels/buffers';
import type { Solver } from '../../kernels/solver';
import type { World } from '../../kernels/world';
import { device, hasAdapter, withSolver } from '../support/gpu';
import { block, CLAY, collider, JELLY, SAND, worldOf } from '../support/worlds';
import { TwinSolver } from './twin/solver';

const DT = 5e-4;
const swirl = ([x, y, z]: number[]) => [-8 * x + 5 * y, -0.3 - 12 * y + 3 * z, 6 * x - 2 * z];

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
  'three materials among four colliders': worldOf(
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

async function readState(solver: Solver) {
  const { buffer } = await solver.snapshot();
  const [floats, integers] = [new Float32Array(buffer), new Uint32Array(buffer)];
  return Array.from({ length: floats.length / 16 }, (_, slot) => {
    const words = (from: number) => [...floats.subarray(16 * slot + from, 16 * slot + from + 3)];
    const [id, state] = [integers[16 * slot + 3], floats[16 * slot + 15]];
    return { id, x: words(0), v: words(4), stretch: [...words(8), ...words(12)], state };
  });
}

const sixOf = (m: Matrix) => [m.get(0, 0), m.get(1, 1), m.get(2, 2), m.get(0, 1), m.get(1, 2), m.get(2, 0)];

/** The largest difference, as a share of the largest expected value. */
function mismatch(actual: number[], expected: number[]) {
  expect(actual).toHaveLength(expected.length);
  const largest = Math.max(1e-30, ...expected.map(Math.abs));
  return Math.max(...actual.map((value, i) => Math.abs(value - expected[i]))) / largest;
}

describe.skipIf(!hasAdapter)('the kernels agree with the float64 twin', () => {
  test.each(Object.keys(CASES))('over five steps of %s', async (name) => {
    const twin = new TwinSolver(CASES[name]);
    for (let step = 0; step < 5; step++) twin.step(DT);
    const gpu = await withSolver(CASES[name], async (solver) => {
      await solver.advance(DT, 5);
      return (await readState(solver)).sort((a, b) => a.id - b.id);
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
    const twin = new TwinSolver(world);
    twin.step(DT);
    await withSolver(world, async (solver) => {
      await solver.advance(DT, 1);
      const ids = (await readState(solver)).map(({ id }) => id);
      const lists = new Uint32Array(await readBuffer(device, solver.buffers.neighbours));
      const stencils = new Float32Array(await readBuffer(device, solver.buffers.stencils));
      for (const [slot, id] of ids.entries()) {
        const listed = Array.from({ length: lists[slot] }, (_, k) => ids[lists[(k + 1) * ids.length + slot]]);
        expect(listed).toEqual(twin.particles[id].neighbours.map((b) => b.id));
        const correction = [0, 1, 2, 4, 5, 6].map((word) => stencils[24 * slot + word]);
        expect(mismatch(correction, sixOf(twin.particles[id].correction))).toBeLessThan(1e-4);
      }
    });
  });
});
