import { worldDuring } from '../../kernels/conditions';
import type { SolverFrame } from '../../kernels/solver';
import type { Births, Interval } from '../../kernels/world';
import { nozzlesDuring } from '../emission/nozzle';
import { engulfedBy } from './crushed';
import { originNear } from './floating-origin';
import type { Plan } from './plan';
import { speedBoundsOf, squeezeSpeedOf } from './speed-bounds';
import { substepsForFrame } from './time-step';

/** Splashes and whips reach several times the pace. Past this many times, and this many spacings a step, is a blow-up. */
const RUNAWAY_FACTOR = 10;
const RUNAWAY_CFL = 4;
/** In the square root of gravity times the spacing. Samples that bed in stay below this. */
const RESTING_SPEED = 0.6;

/** What the solver is asked to do after the frame at `index`. It follows from these alone, so a resumed bake steps alike. */
export function intervalAfter(plan: Plan, index: number, frame: SolverFrame, births: Births): Interval {
  const { fps, emission } = plan;
  const [start, end] = [index / fps, (index + 1) / fps];
  const world = worldDuring(plan.world, start, 1 / fps);
  const speeds = speedBoundsOf(world, [frame, frame.cloth], start, 1 / fps, births);
  speeds.squeezeSpeed = squeezeSpeedOf(world, frame, speeds);
  const { speed, headSpeed, escapedSpeed, escapeDepth } = speeds;
  const { steps, iterations } = substepsForFrame({ ...plan, world }, speeds);
  const normal = substepsForFrame({ ...plan, world, quality: 'normal', timeStep: 'auto', iterations: 'auto' }, speeds);
  const nozzles = nozzlesDuring(emission.sources, world, { start, end, headSpeed });
  const excessive = Math.max(RUNAWAY_FACTOR * Math.max(speed, headSpeed), RUNAWAY_CFL * world.spacing * fps * steps);
  return {
    start,
    dt: 1 / fps / steps,
    steps,
    iterations,
    runawaySpeed: excessive + escapedSpeed,
    births,
    nozzles,
    engulfed: index > 0 ? engulfedBy(emission, frame, (index - 1) / fps, start) : undefined,
    origin: originNear([frame.positions, frame.cloth.positions, births.positions], world.spacing),
    isAtRest: speeds.materialSpeed < RESTING_SPEED * Math.sqrt(Math.hypot(...world.gravity) * world.spacing),
    speed,
    headSpeed,
    scenerySpeed: speeds.kinematicSpeed,
    // Neither the quality nor a fixed step may change how much the material is damped.
    smoothingStep: 1 / fps / normal.steps,
    escapeDepth,
  };
}
