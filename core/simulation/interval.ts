import { worldDuring } from '../../kernels/conditions';
import type { SolverFrame } from '../../kernels/solver';
import type { Births, Interval } from '../../kernels/world';
import { nozzlesDuring } from '../emission/nozzle';
import { engulfedBy } from './crushed';
import { originNear } from './floating-origin';
import { paceOf, squeezeSpeedOf } from './pace';
import type { Plan } from './plan';
import { effortForFrame } from './time-step';

/** Splashes and whips reach several times the pace. Past this many times, and this many spacings a step, is a blow-up. */
const RUNAWAY_PACES = 10;
const RUNAWAY_TRAVEL = 4;
/** In the square root of gravity times the spacing. Samples that bed in stay below this. */
const RESTING_SPEED = 0.6;

/** What the solver is asked to do after the frame at `index`. It follows from these alone, so a resumed bake steps alike. */
export function intervalAfter(plan: Plan, index: number, frame: SolverFrame, births: Births): Interval {
  const { fps, nursery } = plan;
  const [start, end] = [index / fps, (index + 1) / fps];
  const world = worldDuring(plan.world, start, 1 / fps);
  const pace = paceOf(world, [frame, frame.cloth], start, 1 / fps, births);
  pace.squeezeSpeed = squeezeSpeedOf(world, frame, pace);
  const { speed, headSpeed, escapedSpeed, escapeDepth } = pace;
  const { steps, iterations } = effortForFrame({ ...plan, world }, pace);
  const normal = effortForFrame({ ...plan, world, quality: 'normal', timeStep: 'auto', iterations: 'auto' }, pace);
  const nozzles = nozzlesDuring(nursery.sources, world, { start, end, headSpeed });
  const excessive = Math.max(RUNAWAY_PACES * Math.max(speed, headSpeed), RUNAWAY_TRAVEL * world.spacing * fps * steps);
  return {
    start,
    dt: 1 / fps / steps,
    steps,
    iterations,
    runawaySpeed: excessive + escapedSpeed,
    births,
    nozzles,
    engulfed: index > 0 ? engulfedBy(nursery, frame, (index - 1) / fps, start) : undefined,
    origin: originNear([frame.positions, frame.cloth.positions, births.positions], world.spacing),
    isAtRest: pace.materialSpeed < RESTING_SPEED * Math.sqrt(Math.hypot(...world.gravity) * world.spacing),
    speed,
    headSpeed,
    scenerySpeed: pace.scenerySpeed,
    // Neither the quality nor a fixed step may change how much the material is damped.
    smoothingStep: 1 / fps / normal.steps,
    escapeDepth,
  };
}
