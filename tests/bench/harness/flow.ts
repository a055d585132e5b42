import { Stepper } from '../../../core/bake/stepper';
import type { Plan } from '../../../core/simulation/plan';
import { speedBoundsOf } from '../../../core/simulation/speed-bounds';
import { substepsForFrame } from '../../../core/simulation/time-step';
import { interval } from '../../support/worlds';
import { device, gpu } from './machine';
import { labPlan } from './solve';

const COLUMN_VOLUME = Math.PI * 0.08 ** 2 * 0.16;
/** By when the whole column is falling. */
const FRAMES = 3;

/** Enough particles to fill the adapter. */
export const PLENTY = gpu?.report.software ? 20_000 : 1_000_000;

export const columnOf = (count: number) => labPlan('column', { solver: { spacing: Math.cbrt(COLUMN_VOLUME / count) } });

/** A plan's state in full flow, and the steps that it would take next. */
export async function inFlow(plan: Plan, frames = FRAMES) {
  const stepper = await Stepper.create(device, plan);
  try {
    while (stepper.index < frames) await stepper.next();
    const start = frames / plan.fps;
    const { steps, iterations } = substepsForFrame(
      plan,
      speedBoundsOf(plan.world, [stepper.frame], start, 1 / plan.fps),
    );
    return { snapshot: await stepper.checkpoint(), next: interval(1 / plan.fps / steps, steps, { start, iterations }) };
  } finally {
    stepper.destroy();
  }
}
