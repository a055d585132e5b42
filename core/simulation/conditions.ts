import type { Conditions, Triple } from '../../kernels/world';
import { derive, type Track } from '../animation/track';
import { barePart } from '../geometry/bare';
import type { Collider, Force, ParticleEmitter } from './inputs';

/** Primitives collide exactly, unless they have to hold something in: only triangles have two sides. */
export function partsByKind(obstacles: Collider[]): Record<'exact' | 'meshed', (Collider['parts'][0] & Collider)[]> {
  const parts = obstacles.flatMap((obstacle) => obstacle.parts.map((part) => ({ ...obstacle, ...barePart(part) })));
  const isExact = ({ primitive, isContainer }: (typeof parts)[0]): boolean => Boolean(primitive) && !isContainer;
  return { exact: parts.filter(isExact), meshed: parts.filter((part) => !isExact(part)) };
}

/** Gathers every number of the world that keyframes can change. */
export function conditionsOf(
  particleEmitters: ParticleEmitter[],
  obstacles: Collider[],
  forces: Force[],
): Track<Conditions> {
  const { exact, meshed } = partsByKind(obstacles);
  const pulls = forces.flatMap(({ gravity }) => gravity ?? []);
  const materials = particleEmitters.map(({ materialValues }) => materialValues);
  const [colliders, meshColliders] = [exact, meshed].map((parts) => parts.map(({ surface }) => surface));
  const fields = forces.flatMap(({ field }) => field?.values ?? []);
  return derive('conditions', [...pulls, ...materials, ...colliders, ...meshColliders, ...fields], (time) => {
    const sample = <Value>(tracks: Track<Value>[]): Value[] => tracks.map((track) => track.at(time));
    return {
      gravity: [0, 1, 2].map((axis) => sample(pulls).reduce((sum, pull) => sum + pull[axis], 0)) as Triple,
      materials: sample(materials),
      colliders: sample(colliders),
      meshColliders: sample(meshColliders),
      fields: sample(fields),
    };
  });
}
