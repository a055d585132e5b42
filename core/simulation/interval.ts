import { worldDuring } from '../../kernels/conditions';
import type { SolverFrame } from '../../kernels/solver';
import type { Births, Interval } from '../../kernels/world';
import { engulfedBy } from './crushed';
import { originNear } from './floating-origin';
import { nozzlesDuring } from './nozzle';
import type { Plan } from './plan';
import { speedBoundsOf, squeezeSpeedOf } from './speed-bounds';
import { substepsForFrame } from './time-step';

/**
 * Splashes and whipping cloth reach several times the expected speed. A solve has diverged only once a particle exceeds
 * this many times that speed, and also crosses this many spacings in a step.
 */
const RUNAWAY_FACTOR = 10;
const RUNAWAY_CFL = 4;
/** As a multiple of sqrt(g × spacing). Freshly sampled particles that only settle into place stay below this. */
const RESTING_SPEED = 0.6;

/** The solver's instructions for advancing from the frame at `index` to the next. It keeps no state, so bakes can resume. */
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
    kinematicSpeed: speeds.kinematicSpeed,
    // Neither the quality nor a fixed step may change how much the material is damped.
    smoothingStep: 1 / fps / normal.steps,
    escapeDepth,
  };
}
