import { Solver } from '../../kernels/solver';
import { particleRecords } from '../../kernels/systems/particle-records';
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
  const records = particleRecords((await solver.snapshot()).buffers.particles);
  return Array.from({ length: records.count }, (_, slot) => {
    const [[id], [index], x, v, packed] = ['id', 'index', 'position', 'velocity', 'packedState'].map((name) =>
      records.get(slot, name),
    );
    // As `solidStateOf` in the WGSL unpacks it.
    return { id, index, x, v, stretch: [...packed.slice(0, 3), ...packed.slice(4, 7)], state: packed[3] };
  });
}
