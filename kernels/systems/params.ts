/** The `Params` of wgsl/lib/frame/params.wgsl. */
import { SHADER_INTEGERS } from '../shaders/constants';
import { layoutOf, type MemberValues, StructArray } from '../shaders/layout';
import { nozzleStride } from './nozzles';
import type { FrameSetup } from './system';

/** The distance that position correction keeps between particles, in spacings: the paper's r, less its gap of r / 4. */
const MIN_DISTANCE = 0.75;
/**
 * The radius of the neighbour lists, in spacings. The SPH kernel reaches 2, but the outer quarter of a particle's
 * neighbours, which lie beyond this, carry under 1% of the gradient.
 */
export const NEIGHBOUR_REACH = 1.8;
/** The lattice points along one cell of the neighbour search. A cell is NEIGHBOUR_REACH wide. */
export const LATTICE_POINTS = 2 ** SHADER_INTEGERS.CELL_BITS;
/** Stiff bodies blow up at 2.6, and oscillate at 3 with an odd number of iterations. At 4 they hold with any number. */
const JACOBI_DAMPING = 4;

/** With no gravity to go by, slow corrections move at about this fraction of the scene's speed. */
const WEIGHTLESS_RELAXATION = 0.05;
/** How fast the damping of solids at rest fades from the start of a shot, as a multiple of the relaxation rate. */
const START_DAMPING_DECAY = 0.12;
/** Taking more than this of the neighbours' velocity in one step would overshoot. */
const MAX_SMOOTHING = 0.5;

/** `own` has the members that differ between systems, such as `count`. */
export function packParams({ world, interval, origin, poseStride }: FrameSetup, own: MemberValues = {}): ArrayBuffer {
  const { spacing, gravity } = world;
  const { dt, speed = 0, headSpeed = 0, kinematicSpeed = 0, smoothingStep = dt, escapeDepth = Infinity } = interval;
  const relaxationRate = Math.max(
    Math.sqrt(Math.hypot(...gravity) / spacing),
    (WEIGHTLESS_RELAXATION * speed) / spacing,
  );
  const depthFromOrigin = gravity.reduce((depth, pull, axis) => depth - pull * origin[axis], escapeDepth);
  const values: MemberValues = {
    gravity,
    dt,
    spacing,
    inverseSupport: 0.5 / spacing,
    latticeScale: LATTICE_POINTS / (NEIGHBOUR_REACH * spacing),
    smoothing: Math.min((world.smoothing * dt) / smoothingStep, MAX_SMOOTHING),
    minDistance: world.positionCorrection ? MIN_DISTANCE * spacing : 0,
    jacobiDamping: world.method === 'plain-jacobi' ? 1 : JACOBI_DAMPING,
    runawaySpeed: interval.runawaySpeed,
    frameStartTime: interval.start,
    relaxationRate,
    escapeDepth: Math.min(depthFromOrigin, 1e30),
    headSpeed,
    kinematicSpeed,
    drivingSpeed: Math.max(kinematicSpeed, ...(interval.nozzles ?? []).map((nozzle) => nozzle.speed)),
    startDamping: interval.isAtRest ? Math.exp(-START_DAMPING_DECAY * relaxationRate * interval.start) : 0,
    primitiveCount: world.colliders.length,
    fieldCount: world.fields.length,
    poseStride,
    nozzleStride: nozzleStride(world, interval),
    steps: interval.steps,
    iterations: interval.iterations,
    isSettling: Boolean(interval.isSettling),
    count: 0,
    bucketMask: 0,
    neighbourCapacity: 0,
    isCloth: false,
    ...own,
  };
  const layout = layoutOf('Params');
  // It would otherwise read as zero, and its stage would silently do nothing.
  const unset = [...layout.members.keys()].find((name) => !(name in values));
  if (unset) throw new Error(`kernels/systems/params.ts gives no value for Params.${unset}`);
  return new StructArray(layout, 1).set(0, values).buffer;
}
