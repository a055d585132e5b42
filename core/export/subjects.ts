// The things that can be exported, each as geometry for any frame. Cloth and colliders have files of their own.
import { COLOR, RADIUS } from '../attributes/derived';
import { NORMAL } from '../attributes/mesh';
import type { Frame } from '../bake/cache';
import { type CacheObject, onPoints, type Sample } from '../formats/objects';
import type { GrainGenerator, SurfaceMesher } from '../simulation/derived';

/** In metres, with Y up. */
export type Geometry = Pick<Sample, 'positions' | 'velocities' | 'attributes'> & Partial<Sample>;

/** Its `attributes` are always written, except the colour, which the artist may turn off. */
export interface Subject extends CacheObject {
  /** It also has the particles' attributes, of which the chosen ones are written. */
  hasParticleAttributes?: boolean;
  /** `time` is in seconds from the scene's first frame. */
  geometryAt(frame: Frame, time: number, signal?: AbortSignal): Geometry | Promise<Geometry>;
}

const POINTS = { kind: 'points', attributes: [RADIUS, COLOR].map(onPoints), hasParticleAttributes: true } as const;

export const PARTICLES: Subject = { ...POINTS, name: 'particles', geometryAt: (frame) => frame };

export function grainsSubject(name: string, { grainsOf }: GrainGenerator): Subject {
  return { ...POINTS, name, geometryAt: (frame, _, signal) => grainsOf(frame, signal) };
}

export function surfaceSubject(name: string, { meshOf }: SurfaceMesher): Subject {
  const geometryAt: Subject['geometryAt'] = async (frame, _, signal) => {
    const mesh = await meshOf(frame, signal);
    return { ...mesh, attributes: [{ ...onPoints(NORMAL), values: mesh.normals }, ...mesh.attributes] };
  };
  const attributes = [NORMAL, COLOR].map(onPoints);
  return { name, kind: 'mesh', attributes, hasParticleAttributes: true, isRemeshed: true, geometryAt };
}
