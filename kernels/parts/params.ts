import { BYTES, Records } from '../layout';
import type { Interval, SolverMethod, Triple, World } from '../world';
import { nozzleStride } from './nozzles';

/** In spacings: the paper's r less its gap of a quarter. */
const CLOSEST = 0.75;
/** In spacings. The kernel reaches 2, but the quarter of its neighbours beyond this carry under 1% of the gradient. */
export const NEIGHBOUR_REACH = 1.8;
/** Along a cell, which is as wide as that reach: see lib/grid.wgsl. */
export const LATTICE_POINTS = 64;
/** Stiff bodies blow up at 2.6 and ring at 3 with an odd number of iterations. At 4 they hold with any number. */
const JACOBI_DAMPING = 4;

/** With no gravity to go by, slow corrections move at about this share of the scene's speed. */
const WEIGHTLESS_RELAXATION = 0.05;
/** In relaxation rates: how fast the calming of solids fades from the start of a shot. */
const BEDDING_RATE = 0.12;
/** More than this of its neighbours' velocity in one step would overshoot. */
const MOST_SMOOTHING = 0.5;

export function sweepsColours(method: SolverMethod): boolean {
  return method === 'gauss-seidel' || method === 'semi-implicit';
}

export interface Sizes {
  count: number;
  hashRange: number;
  neighbourCapacity: number;
  poseStride: number;
  isCloth: boolean;
  origin: Triple;
}

export function packParams(world: World, interval: Interval, sizes: Sizes): ArrayBuffer {
  const { spacing, method, gravity } = world;
  const { dt, speed = 0, headSpeed = 0, scenerySpeed = 0, smoothingStep = dt, escapeDepth = Infinity } = interval;
  const relaxationRate = Math.max(
    Math.sqrt(Math.hypot(...gravity) / spacing),
    (WEIGHTLESS_RELAXATION * speed) / spacing,
  );
  const closest = world.positionCorrection ? CLOSEST * spacing : 0;
  const floats = [
    ...gravity,
    dt,
    spacing,
    0.5 / spacing,
    LATTICE_POINTS / (NEIGHBOUR_REACH * spacing),
    Math.min((world.smoothing * dt) / smoothingStep, MOST_SMOOTHING),
    sweepsColours(method) ? closest : 0,
    sweepsColours(method) ? 0 : closest,
    method === 'plain-jacobi' ? 1 : JACOBI_DAMPING,
    interval.runawaySpeed,
    interval.start,
    relaxationRate,
    Math.min(
      gravity.reduce((depth, pull, axis) => depth - pull * sizes.origin[axis], escapeDepth),
      1e30,
    ),
    headSpeed,
    scenerySpeed,
    Math.max(scenerySpeed, ...(interval.nozzles ?? []).map((nozzle) => nozzle.speed)),
    interval.isAtRest ? Math.exp(-BEDDING_RATE * relaxationRate * interval.start) : 0,
  ];
  const integers = [
    sizes.count,
    sizes.hashRange - 1,
    sizes.neighbourCapacity,
    world.colliders.length,
    world.fields.length,
    sizes.poseStride,
    interval.steps,
    interval.iterations,
    Number(method !== 'semi-implicit'),
    Number(sizes.isCloth),
    nozzleStride(world, interval),
    Number(Boolean(interval.isSettling)),
  ];
  const params = Records.allocate(BYTES.params, 1);
  params.floats.set(floats);
  params.integers.set(integers, floats.length);
  return params.buffer;
}
