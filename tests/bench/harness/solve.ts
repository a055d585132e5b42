import { vi } from 'vitest';
import { Stepper } from '../../../core/bake/stepper';
import type { Plan } from '../../../core/simulation/plan';
import { Solver, type SolverFrame } from '../../../kernels/solver';
import { type Overrides, sampleScene, simulationFor } from '../../support/scenes';
import { device } from './machine';
import { timed } from './stopwatch';

export async function labPlan(name: string, overrides: Overrides = {}): Promise<Plan> {
  return (await simulationFor(sampleScene(`lab/${name}`, overrides))).plan;
}

/** Times frames as a bake solves them, readback included. One short step, thrown away, compiles the kernels. */
export async function solve(plan: Plan, frames: number, shouldStop?: (frame: SolverFrame) => boolean) {
  const rehearsal = await Stepper.create(device, { ...plan, timeStep: 1e-4, fps: 1e4 });
  await rehearsal.next().finally(() => rehearsal.destroy());
  const stepper = await Stepper.create(device, plan);
  const advance = vi.spyOn(Solver.prototype, 'advance');
  try {
    const time = await timed(async () => {
      while (stepper.index < frames && !shouldStop?.(stepper.frame)) await stepper.next();
    });
    const intervals = advance.mock.calls.map(([interval]) => interval);
    return {
      ...time,
      world: plan.world,
      last: stepper.frame,
      steps: intervals.reduce((sum, { steps }) => sum + steps, 0),
      iterations: intervals.reduce((sum, { steps, iterations }) => sum + steps * iterations, 0),
    };
  } finally {
    advance.mockRestore();
    stepper.destroy();
  }
}
