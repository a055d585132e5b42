import type { Vector3 } from 'three';
import type { Births } from '../../kernels/world';
import { bornBy, forEachBirth, type Source } from '../emission/source';
import { SiltError } from '../errors';
import type { Part } from '../geometry/shape';
import { MAX_PARTICLES } from '../sampling';
import { ADVICE_MARGIN } from '../sampling/limit';
import { interiorOf, surfaceOf } from '../sampling/proximity';
import { counted, rounded } from '../wording';
import { firstBodiesAt } from './body-numbers';

/** A source as part of a plan. */
export interface PlannedSource extends Source {
  /** An index into `World.materials`. Sources that share a material must have the same rest volume. */
  material: number;
}

/** What decides which particles are emitted. */
export interface EmissionPlan {
  sources: PlannedSource[];
  /** The colliders that have an inside, where nothing is born. */
  solidColliders: Part[];
  /** Those that collide as triangles, and how near to them nothing is born, since it would be thrown clear. */
  triangleColliders: Part[];
  clearance: number;
  /** The region of each pin. */
  pinRegions: Part[];
}

/** Alembic and the frames hold more, but PLY's ids are signed 32-bit integers. */
const MAX_ID = 2 ** 31 - 1;

export function bornUntil({ sources }: EmissionPlan, time: number): number {
  return sources.reduce((sum, source) => sum + bornBy(source, time), 0);
}

/** The volume of one particle of each material, by its index. It has gaps for materials that no source emits. */
export function restVolumesOf({ sources }: EmissionPlan): number[] {
  const volumes: number[] = [];
  for (const { material, restVolume } of sources) volumes[material] = restVolume;
  return volumes;
}

/** One more than the index of the first pin whose region holds a point at a time, or zero. */
export function pinFinder(pinRegions: Part[], shapeTime: number): (point: Vector3, time: number) => number {
  const tests = pinRegions.map((region) => interiorOf([region], shapeTime));
  return (point, time) => 1 + tests.findIndex((holds) => holds(point, time));
}

/**
 * The particles born after `from` and up to `to`, less those inside colliders. Ids count every birth since the
 * start, made or not, so they depend on nothing that the solver did.
 */
export function birthsBetween(
  emission: EmissionPlan,
  from: number,
  to: number,
): { births: Births; insideColliders: number } {
  let id = bornUntil(emission, from);
  const due = bornUntil(emission, to) - id;
  const excess = Math.max(due / MAX_PARTICLES, (id + due) / MAX_ID);
  if (excess > 1) {
    const fitting =
      ADVICE_MARGIN * Math.cbrt(excess * Math.max(...emission.sources.map(({ restVolume }) => restVolume)));
    throw new SiltError(
      `The emitters release ${counted(due, 'particle')} at once, more than Silt can hold; a spacing of ${rounded(fitting)} would fit.`,
    );
  }
  const all = allocateBirths(due);
  if (due === 0) return { births: all, insideColliders: 0 };
  const isInside = interiorOf(emission.solidColliders, to);
  const isOnSurface = surfaceOf(emission.triangleColliders, to, emission.clearance);
  const pinAt = pinFinder(emission.pinRegions, to);
  let count = 0;
  for (const [source, firstBody] of firstBodiesAt(emission.sources, to)) {
    forEachBirth(source, from, to, (time, position, velocity, hold, body) => {
      all.ids[count] = id++;
      if (isInside(position, time) || isOnSurface(position, time)) return;
      position.toArray(all.positions, 3 * count);
      velocity.toArray(all.velocities, 3 * count);
      all.restVolumes[count] = source.restVolume;
      all.materials[count] = source.material;
      all.bodies[count] = firstBody + body;
      all.pins[count] = pinAt(position, time);
      all.holds[count] = hold;
      all.times[count++] = time;
    });
  }
  return { births: keepBirths(all, (index) => index < count), insideColliders: due - count };
}

export function allocateBirths(count: number): Births {
  return {
    ids: new Uint32Array(count),
    positions: new Float32Array(3 * count),
    velocities: new Float32Array(3 * count),
    restVolumes: new Float32Array(count),
    materials: new Uint32Array(count),
    bodies: new Uint32Array(count),
    pins: new Uint32Array(count),
    holds: new Float32Array(count),
    times: new Float64Array(count),
  };
}

export function keepBirths(births: Births, isKept: (index: number) => boolean): Births {
  const kept = births.ids.map((_, index) => index).filter(isKept);
  if (kept.length === births.ids.length) return births;
  const result = allocateBirths(kept.length);
  for (const name of Object.keys(result) as (keyof Births)[]) {
    const width = result[name].length / kept.length;
    for (let i = 0; i < result[name].length; i++) {
      result[name][i] = births[name][width * kept[Math.floor(i / width)] + (i % width)];
    }
  }
  return result;
}
