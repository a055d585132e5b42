import { BYTES, Records } from '../../kernels/layout';
import { Solver } from '../../kernels/solver';
import type { Interval, World } from '../../kernels/world';
import { openNodeGpu } from '../../main/gpu';
import { interval } from './worlds';

const gpu = await openNodeGpu();

export const hasAdapter = gpu !== null;
export const device = gpu?.device as GPUDevice;

export async function withSolver<Result>(world: World, use: (solver: Solver) => Promise<Result>) {
  const solver = await Solver.create(device, world);
  try {
    return await use(solver);
  } finally {
    solver.destroy();
  }
}

export function simulate(world: World, dt: number, steps: number, more: Partial<Interval> = {}) {
  return withSolver(world, async (solver) => {
    await solver.advance(interval(dt, steps, more));
    return solver.read();
  });
}

/** The particles as the solver stores them, in its order. */
export async function storedParticles(solver: Solver) {
  const records = new Records(BYTES.particle, (await solver.snapshot()).buffers.particles);
  return Array.from({ length: records.count }, (_, slot) => {
    const at = records.at(slot);
    const words = (from: number) => [...records.floats.subarray(at + from, at + from + 3)];
    const [id, state] = [records.integers[at + 3], records.floats[at + 15]];
    return { id, x: words(0), v: words(4), stretch: [...words(8), ...words(12)], state };
  });
}
