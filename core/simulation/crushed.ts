/** Particles that colliders leave no room for. Those that are kept wait outside the solver, where they were crushed. */
import { Vector3 } from 'three';
import { jumpWithin } from '../../kernels/jumps';
import type { CrushedParticles } from '../../kernels/parts/particles';
import type { SolverFrame } from '../../kernels/solver';
import type { Births } from '../../kernels/world';
import type { Part } from '../geometry/shape';
import { PointSet } from '../sampling/point-set';
import { interiorOf, surfaceOf } from '../sampling/proximity';
import { allocateBirths, type Nursery } from './births';

export const CRUSHING_CHOICES = { remove: 'Remove', keep: 'Keep' } as const;
export type Crushing = keyof typeof CRUSHING_CHOICES;

export interface Trapped {
  id: number;
  material: number;
  birthTime: number;
  position: number[];
}

/** In spacings, the room that a kept particle needs to come back: from other particles, and above and below it. */
const ROOM = 0.75;
const HEADROOM = 0.5;

export function trappedOf({ ids, materials, birthTimes, positions }: CrushedParticles): Trapped[] {
  return Array.from(ids, (id, i) => ({
    id,
    material: materials[i],
    birthTime: birthTimes[i],
    position: [...positions.subarray(3 * i, 3 * i + 3)],
  }));
}

/** The ids of the particles that a collider has landed on, if one jumped between the two times. */
export function engulfedBy(nursery: Nursery, frame: SolverFrame, from: number, to: number): Set<number> {
  const hasJumped = ({ pose, positions }: Part): boolean =>
    [pose, positions].some((track) => jumpWithin(track, from, to) !== undefined);
  const [solids, sheets] = [nursery.solids.filter(hasJumped), nursery.sheets.filter(hasJumped)];
  if (solids.length + sheets.length === 0) return new Set();
  const [isInside, isOnSheet] = [interiorOf(solids, to), surfaceOf(sheets, to, nursery.clearance)];
  const point = new Vector3();
  return new Set(
    frame.ids.filter((_, i) => isInside(point.fromArray(frame.positions, 3 * i), to) || isOnSheet(point, to)),
  );
}

/** The kept particles that have room again at a time. */
export function freedAmong(
  trapped: Trapped[],
  nursery: Nursery,
  frame: SolverFrame,
  spacing: number,
  time: number,
): Trapped[] {
  if (trapped.length === 0) return [];
  // One that was crushed against a still surface stays close to it, so only what moves has to be well clear.
  const moving = [...nursery.solids, ...nursery.sheets].filter(
    ({ pose, positions }) => pose.moving || positions.moving,
  );
  const [isInside, isNear] = [interiorOf(nursery.solids, time), surfaceOf(moving, time, HEADROOM * spacing)];
  const point = new Vector3();
  const clear = trapped.filter(({ position }) => !isInside(point.fromArray(position), time) && !isNear(point, time));
  if (clear.length === 0) return [];
  const taken = new PointSet(ROOM * spacing, frame.ids.length + clear.length);
  for (let i = 0; i < frame.positions.length; i += 3) taken.add(point.fromArray(frame.positions, i));
  return clear.filter(({ position }) => {
    if (taken.hasPointNear(point.fromArray(position))) return false;
    taken.add(point);
    return true;
  });
}

/** The births of a frame, after those particles, which start it at rest. */
export function withReturning(births: Births, returning: Trapped[], { sources }: Nursery): Births {
  if (returning.length === 0) return births;
  const all = allocateBirths(returning.length + births.ids.length);
  for (const name of Object.keys(all) as (keyof Births)[])
    all[name].set(births[name], all[name].length - births[name].length);
  for (const [i, { id, material, birthTime, position }] of returning.entries()) {
    all.ids[i] = id;
    all.materials[i] = material;
    all.times[i] = birthTime;
    all.restVolumes[i] = sources[material].restVolume;
    all.positions.set(position, 3 * i);
  }
  return all;
}

/** The solver's frame with the kept particles in their places, still in order of id. */
export function withTrapped(frame: SolverFrame, trapped: Trapped[]): SolverFrame {
  if (trapped.length === 0) return frame;
  const count = frame.ids.length + trapped.length;
  const floats = (width: number): Float32Array => new Float32Array(width * count);
  const all = {
    ids: new Uint32Array(count),
    materials: new Uint8Array(count),
    positions: floats(3),
    velocities: floats(3),
    birthTimes: floats(1),
    stresses: floats(1),
    plasticStrains: floats(1),
  };
  let [copied, inserted] = [0, 0];
  const copyUpTo = (end: number): void => {
    for (const name of Object.keys(all) as (keyof typeof all)[]) {
      const width = all[name].length / count;
      all[name].set(frame[name].subarray(width * copied, width * end), width * (copied + inserted));
    }
    copied = end;
  };
  for (const { id, material, birthTime, position } of [...trapped].sort((a, b) => a.id - b.id)) {
    let end = copied;
    while (end < frame.ids.length && frame.ids[end] < id) end++;
    copyUpTo(end);
    const at = copied + inserted++;
    all.ids[at] = id;
    all.materials[at] = material;
    all.birthTimes[at] = birthTime;
    all.positions.set(position, 3 * at);
  }
  copyUpTo(frame.ids.length);
  return { ...all, cloth: frame.cloth };
}
