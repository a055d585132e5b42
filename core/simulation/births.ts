import type { Vector3 } from 'three';
import type { Births } from '../../kernels/world';
import { bornBy, forEachBirth, type Source } from '../emission/source';
import { SiltError } from '../errors';
import type { Part } from '../geometry/shape';
import { MAX_PARTICLES } from '../sampling';
import { ADVICE_MARGIN } from '../sampling/limit';
import { insideTestOf, nearSurfaceTestOf } from '../sampling/proximity';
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
  /** The colliders that have an inside. No particle is emitted inside one. */
  solidColliders: Part[];
  /** The colliders that collide as triangle meshes. */
  triangleColliders: Part[];
  /** No particle is emitted within this distance of those triangles, because the solver would fling it away. */
  clearance: number;
  /** The region of each pin. */
  pinRegions: Part[];
}

/** PLY files store ids as signed 32-bit integers, which is the tightest limit of any format. */
const MAX_ID = 2 ** 31 - 1;

/** How many particles all the sources are due to emit up to and including `time`. */
export function bornUntil({ sources }: EmissionPlan, time: number): number {
  return sources.reduce((sum, source) => sum + bornBy(source, time), 0);
}

/** The volume of one particle of each material, by its index. It has gaps for materials that no source emits. */
export function restVolumesOf({ sources }: EmissionPlan): number[] {
  const volumes: number[] = [];
  for (const { material, restVolume } of sources) volumes[material] = restVolume;
  return volumes;
}

/** Makes a function that finds the first pin whose region contains a point. It returns that index plus one, or 0 for none. */
export function pinFinder(pinRegions: Part[], shapeTime: number): (point: Vector3, time: number) => number {
  const tests = pinRegions.map((region) => insideTestOf([region], shapeTime));
  return (point, time) => 1 + tests.findIndex((contains) => contains(point, time));
}

/**
 * The particles emitted after `from` and up to `to`, without those inside colliders. A rejected particle still uses up
 * its id, so ids never depend on what the solver did.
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
  const isInside = insideTestOf(emission.solidColliders, to);
  const isOnSurface = nearSurfaceTestOf(emission.triangleColliders, to, emission.clearance);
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
      all.nozzleTimes[count] = hold;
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
    nozzleTimes: new Float32Array(count),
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
