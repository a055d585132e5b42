import { boxOfSample, sameBytes, scaled } from '../formats/arrays';
import { derivedKey, keyIn } from '../formats/content-key';
import type { CacheHeader } from '../formats/objects';
import type { ArrayFacts } from '../formats/particles';
import { type Allocate, floatsIn, fresh, scratch } from '../formats/scratch';
import type { Geometry } from './subjects';

export type Space = Pick<CacheHeader, 'unitsPerMetre' | 'upAxis'>;

/**
 * Takes one object's geometry from Silt's metres and Y up to another application's space. Writers compare a frame with
 * the one before, so each result lasts until the next but one.
 */
export function converterTo({ unitsPerMetre, upAxis }: Space): (geometry: Geometry) => Geometry {
  if (unitsPerMetre === 1 && upAxis === 'Y') return (geometry) => geometry;
  const convert = upAxis === 'Y' ? withYUp : withZUp;
  const memory = { positions: scratch(2), velocities: scratch(2), normals: scratch(2), radii: scratch(2) };
  const sizes: { from?: Float32Array; to?: Float32Array } = {};

  /** The box of converted points is their box converted, since rounding keeps values in order. */
  const boxOf = (geometry: Geometry): Float32Array => {
    const corners = convert(Float32Array.from(boxOfSample(geometry, Infinity)), unitsPerMetre, fresh);
    if (upAxis === 'Z') [corners[1], corners[4]] = [corners[4], corners[1]];
    return corners;
  };

  return (geometry) => {
    const { normals, radii } = geometry;
    if (radii && !sameBytes(sizes.from, radii)) sizes.to = scaled(radii, unitsPerMetre, memory.radii);
    sizes.from = radii;
    const positions = convert(geometry.positions, unitsPerMetre, memory.positions);
    const velocities = convert(geometry.velocities, unitsPerMetre, memory.velocities);
    // What the cache knows of an array carries over, and is worked out only for a format that asks.
    const keyOf = (source: Float32Array): Uint8Array =>
      derivedKey(keyIn(geometry, source), `${unitsPerMetre} ${upAxis}`);
    const facts = new Map<ArrayBufferView, ArrayFacts>(geometry.facts);
    facts.set(positions, {
      get key() {
        return keyOf(geometry.positions);
      },
      get box() {
        return boxOf(geometry);
      },
    });
    facts.set(velocities, {
      get key() {
        return keyOf(geometry.velocities);
      },
    });
    return {
      ...geometry,
      positions,
      velocities,
      facts,
      ...(normals && upAxis === 'Z' && { normals: withZUp(normals, 1, memory.normals) }),
      ...(radii && { radii: sizes.to }),
    };
  };
}

function withYUp(vectors: Float32Array, scale: number, allocate: Allocate): Float32Array {
  const result = floatsIn(allocate, vectors.length);
  for (let at = 0; at < vectors.length; at += 3) {
    result[at] = scale * vectors[at];
    result[at + 1] = scale * vectors[at + 1];
    result[at + 2] = scale * vectors[at + 2];
  }
  return result;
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
