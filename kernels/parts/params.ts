import { BYTES, Records } from '../layout';
import type { Interval, SolverMethod, World } from '../world';

/** In spacings: the paper's r less its gap of a quarter. */
const CLOSEST = 0.75;
/** In spacings. The kernel reaches 2, but the quarter of its neighbours beyond this carry under 1% of the gradient. */
export const NEIGHBOUR_REACH = 1.8;
/** Along a cell, which is as wide as that reach: see lib/grid.wgsl. */
export const LATTICE_POINTS = 64;
/** Stiff bodies blow up at 2.6 and ring at 3 with an odd number of iterations. At 4 they hold with any number. */
const JACOBI_DAMPING = 4;

export function sweepsColours(method: SolverMethod): boolean {
  return method === 'gauss-seidel' || method === 'semi-implicit';
}

export interface Sizes {
  count: number;
  hashRange: number;
  neighbourCapacity: number;
  poseStride: number;
  isCloth: boolean;
}

export function packParams(world: World, interval: Interval, sizes: Sizes): ArrayBuffer {
  const { spacing, method } = world;
  const closest = world.positionCorrection ? CLOSEST * spacing : 0;
  const floats = [
    ...world.gravity,
    interval.dt,
    spacing,
    0.5 / spacing,
    LATTICE_POINTS / (NEIGHBOUR_REACH * spacing),
    world.smoothing,
    sweepsColours(method) ? closest : 0,
    sweepsColours(method) ? 0 : closest,
    method === 'plain-jacobi' ? 1 : JACOBI_DAMPING,
    interval.runawaySpeed,
    interval.start,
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
  ];
  const params = Records.allocate(BYTES.params, 1);
  params.floats.set(floats);
  params.integers.set(integers, floats.length);
  return params.buffer;
}
