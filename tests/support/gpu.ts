import { Solver } from '../../kernels/solver';
import type { World } from '../../kernels/world';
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

export function simulate(world: World, dt: number, steps: number) {
  return withSolver(world, async (solver) => {
    await solver.advance(interval(dt, steps));
    return solver.read();
  });
}
