/** Particles that are crushed between colliders. In Keep mode they leave the solver, and stay in place until there is room. */
import { Vector3 } from 'three';
import { MATERIAL } from '../../kernels/channels';
import { jumpWithin } from '../../kernels/jumps';
import type { SolverFrame } from '../../kernels/solver';
import type { Births } from '../../kernels/world';
import { copyIntoBirths } from '../attributes/emitted';
import { mergeParticles, type ParticleSet, valuesOf } from '../attributes/particles';
import type { Part } from '../geometry/shape';
import { PointSet } from '../sampling/point-set';
import { insideTestOf, nearSurfaceTestOf } from '../sampling/proximity';
import { allocateBirths, type EmissionPlan, restVolumesOf } from './births';

export const CRUSHED_PARTICLE_MODES = { remove: 'Remove', keep: 'Keep' } as const;
export type CrushedParticleMode = keyof typeof CRUSHED_PARTICLE_MODES;

/** In spacings: how far a kept particle must be from other particles, and from moving colliders, to rejoin the solve. */
const PARTICLE_CLEARANCE = 0.75;
const COLLIDER_CLEARANCE = 0.5;

/** The ids of the particles that are now inside a collider because it jumped, as on a held key, between the two times. */
export function engulfedBy(emission: EmissionPlan, frame: SolverFrame, from: number, to: number): Set<number> {
  const hasJumped = ({ pose, positions }: Part): boolean =>
    [pose, positions].some((track) => jumpWithin(track, from, to) !== undefined);
  const [solids, surfaces] = [emission.solidColliders.filter(hasJumped), emission.triangleColliders.filter(hasJumped)];
  if (solids.length + surfaces.length === 0) return new Set();
  const [isInside, isOnSurface] = [insideTestOf(solids, to), nearSurfaceTestOf(surfaces, to, emission.clearance)];
  const point = new Vector3();
  return new Set(
    frame.ids.filter((_, i) => isInside(point.fromArray(frame.positions, 3 * i), to) || isOnSurface(point, to)),
  );
}

/** The indices of the kept particles that have room again at a time. */
export function freedAmong(
  trapped: ParticleSet,
  emission: EmissionPlan,
  frame: SolverFrame,
  spacing: number,
  time: number,
): Set<number> {
  if (trapped.ids.length === 0) return new Set();
  // A particle that was crushed against a static surface stays close to it, so only moving colliders must be well clear.
  const moving = [...emission.solidColliders, ...emission.triangleColliders].filter(
    ({ pose, positions }) => pose.moving || positions.moving,
  );
  const [isInside, isNear] = [
    insideTestOf(emission.solidColliders, time),
    nearSurfaceTestOf(moving, time, COLLIDER_CLEARANCE * spacing),
  ];
  const point = new Vector3();
  const pointOf = (index: number): Vector3 => point.fromArray(trapped.positions, 3 * index);
  const clear = [...trapped.ids.keys()].filter((index) => !isInside(pointOf(index), time) && !isNear(point, time));
  if (clear.length === 0) return new Set();
  const taken = new PointSet(PARTICLE_CLEARANCE * spacing, frame.ids.length + clear.length);
  for (let i = 0; i < frame.positions.length; i += 3) taken.add(point.fromArray(frame.positions, i));
  const freed = new Set<number>();
  for (const index of clear) {
    if (taken.hasPointNear(pointOf(index))) continue;
    taken.add(point);
    freed.add(index);
  }
  return freed;
}

/** Puts the returning particles before a frame's newly emitted ones, so that the solver takes both in together. */
export function withReturning(births: Births, returning: ParticleSet, emission: EmissionPlan): Births {
  if (returning.ids.length === 0) return births;
  const all = allocateBirths(returning.ids.length + births.ids.length);
  for (const name of Object.keys(all) as (keyof Births)[])
    all[name].set(births[name], all[name].length - births[name].length);
  copyIntoBirths(returning, all);
  const restVolumes = restVolumesOf(emission);
  for (const [i, material] of valuesOf(returning, MATERIAL).entries()) all.restVolumes[i] = restVolumes[material];
  return all;
}

/** The solver's frame with the kept particles in their places, still in order of id. */
export function withTrapped(frame: SolverFrame, trapped: ParticleSet): SolverFrame {
  return trapped.ids.length === 0 ? frame : { ...mergeParticles(frame, trapped), cloth: frame.cloth };
}
