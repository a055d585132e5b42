import { scaled } from '../formats/arrays';
import type { CacheHeader } from '../formats/objects';
import type { Geometry } from './subjects';

export type Space = Pick<CacheHeader, 'unitsPerMetre' | 'upAxis'>;

/** Takes geometry from Silt's metres and Y up to another application's space. */
export function inSpace(geometry: Geometry, { unitsPerMetre, upAxis }: Space): Geometry {
  const convert = upAxis === 'Y' ? scaled : withZUp;
  const { positions, velocities, normals, radii } = geometry;
  return {
    ...geometry,
    positions: convert(positions, unitsPerMetre),
    velocities: convert(velocities, unitsPerMetre),
    ...(normals && { normals: convert(normals, 1) }),
    ...(radii && { radii: scaled(radii, unitsPerMetre) }),
  };
}

/** A quarter turn about X. */
function withZUp(vectors: Float32Array, scale: number): Float32Array {
  const turned = new Float32Array(vectors.length);
  for (let at = 0; at < vectors.length; at += 3) {
    turned[at] = scale * vectors[at];
    turned[at + 1] = -scale * vectors[at + 2];
    turned[at + 2] = scale * vectors[at + 1];
  }
  return turned;
}
