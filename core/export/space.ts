import { scaled } from '../formats/arrays';
import type { CacheHeader } from '../formats/objects';
import { type Allocate, floatsIn, scratch } from '../formats/scratch';
import type { Geometry } from './subjects';

export type Space = Pick<CacheHeader, 'unitsPerMetre' | 'upAxis'>;

/**
 * Takes one object's geometry from Silt's metres and Y up to another application's space. Writers compare a frame with
 * the one before, so each result lasts until the next but one.
 */
export function converterTo({ unitsPerMetre, upAxis }: Space): (geometry: Geometry) => Geometry {
  const convert = upAxis === 'Y' ? scaled : withZUp;
  const memory = { positions: scratch(2), velocities: scratch(2), normals: scratch(2), radii: scratch(2) };
  return (geometry) => {
    const { positions, velocities, normals, radii } = geometry;
    return {
      ...geometry,
      positions: convert(positions, unitsPerMetre, memory.positions),
      velocities: convert(velocities, unitsPerMetre, memory.velocities),
      ...(normals && { normals: convert(normals, 1, memory.normals) }),
      ...(radii && { radii: scaled(radii, unitsPerMetre, memory.radii) }),
    };
  };
}

/** A quarter turn about X. */
function withZUp(vectors: Float32Array, scale: number, allocate: Allocate): Float32Array {
  const turned = floatsIn(allocate, vectors.length);
  for (let at = 0; at < vectors.length; at += 3) {
    turned[at] = scale * vectors[at];
    turned[at + 1] = -scale * vectors[at + 2];
    turned[at + 2] = scale * vectors[at + 1];
  }
  return turned;
}
