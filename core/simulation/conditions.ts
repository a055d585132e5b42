import type { Conditions, Triple } from '../../kernels/world';
import { derive, type Track } from '../animation/track';
import { barePart } from '../geometry/bare';
import type { Collider, Force, ParticleEmitter } from './inputs';

/** Primitives collide analytically, except as containers: only a triangle mesh can be hit from the inside. */
export function partsByKind(allColliders: Collider[]): Record<'exact' | 'meshed', (Collider['parts'][0] & Collider)[]> {
  const parts = allColliders.flatMap((collider) => collider.parts.map((part) => ({ ...collider, ...barePart(part) })));
  const isExact = ({ primitive, isContainer }: (typeof parts)[0]): boolean => Boolean(primitive) && !isContainer;
  return { exact: parts.filter(isExact), meshed: parts.filter((part) => !isExact(part)) };
}

/** Gathers every number of the world that keyframes can change. */
export function conditionsOf(
  particleEmitters: ParticleEmitter[],
  allColliders: Collider[],
  forces: Force[],
): Track<Conditions> {
  const { exact, meshed } = partsByKind(allColliders);
  const gravities = forces.flatMap(({ gravity }) => gravity ?? []);
  const materials = particleEmitters.map(({ materialValues }) => materialValues);
  const [colliders, meshColliders] = [exact, meshed].map((parts) => parts.map(({ surface }) => surface));
  const fields = forces.flatMap(({ field }) => field?.values ?? []);
  return derive('conditions', [...gravities, ...materials, ...colliders, ...meshColliders, ...fields], (time) => {
    const sample = <Value>(tracks: Track<Value>[]): Value[] => tracks.map((track) => track.at(time));
    return {
      gravity: [0, 1, 2].map((axis) => sample(gravities).reduce((sum, gravity) => sum + gravity[axis], 0)) as Triple,
      materials: sample(materials),
      colliders: sample(colliders),
      meshColliders: sample(meshColliders),
      fields: sample(fields),
    };
  });
}
