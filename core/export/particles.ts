// The objects that are made of particles: the particles themselves, an Up-res's grains and a Surface's mesh.
import { RADIUS } from '../attributes/derived';
import { NORMAL } from '../attributes/mesh';
import { onPoints } from '../formats/objects';
import type { GrainGenerator, SurfaceMesher } from '../simulation/derived';
import type { ExportObject } from './export-object';

const POINTS = { kind: 'points', requiredAttributes: [onPoints(RADIUS)] } as const;

export const PARTICLES: ExportObject = { ...POINTS, name: 'particles', geometryAt: (frame) => frame };

export function grainsObject(name: string, { grainsOf }: GrainGenerator): ExportObject {
  return { ...POINTS, name, geometryAt: (frame, _, signal) => grainsOf(frame, signal) };
}

export function surfaceObject(name: string, { meshOf }: SurfaceMesher): ExportObject {
  const geometryAt: ExportObject['geometryAt'] = async (frame, _, signal) => {
    const mesh = await meshOf(frame, signal);
    return { ...mesh, attributes: [{ ...onPoints(NORMAL), values: mesh.normals }, ...mesh.attributes] };
  };
  return { name, kind: 'mesh', requiredAttributes: [onPoints(NORMAL)], isRemeshed: true, geometryAt };
}
