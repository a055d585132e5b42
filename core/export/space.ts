import type { Attribute, AttributeHeader } from '../attributes/table';
import type { ArrayFacts } from '../formats/array-facts';
import { boxOfSample, sameBytes, scaled } from '../formats/arrays';
import { derivedKey, keyIn } from '../formats/content-key';
import type { CacheHeader, Sample } from '../formats/objects';
import { type Allocate, floatsIn, fresh, scratch } from '../formats/scratch';

export type CoordinateSpace = Pick<CacheHeader, 'unitsPerMetre' | 'upAxis'>;

type Conversion = (values: Float32Array, allocate: Allocate) => Float32Array;

/**
 * Converts one object's samples from Silt's metres and Y up to another application's units and axes. Writers compare
 * each frame with the one before, so a result stays valid until the second call after it.
 */
export function converterTo(space: CoordinateSpace): (sample: Sample) => Sample {
  const { unitsPerMetre, upAxis } = space;
  if (unitsPerMetre === 1 && upAxis === 'Y') return (sample) => sample;
  const convert = upAxis === 'Y' ? withYUp : withZUp;
  const memory = { positions: scratch(2), velocities: scratch(2) };
  const history = new Map<string, { allocate: Allocate; from: Float32Array; to: Float32Array }>();

  const convertAttribute = (attribute: Attribute): Attribute => {
    const conversion = conversionOf(attribute, space);
    const { name, values: from } = attribute;
    if (!conversion || !(from instanceof Float32Array)) return attribute;
    const last = history.get(name);
    const allocate = last?.allocate ?? scratch(2);
    const to = last && sameBytes(last.from, from) ? last.to : conversion(from, allocate);
    history.set(name, { allocate, from, to });
    return { ...attribute, values: to };
  };

  /** Converting the box gives the box of the converted points, since rounding keeps values in order. */
  const boxOf = (sample: Sample): Float32Array => {
    const corners = convert(Float32Array.from(boxOfSample(sample, Infinity)), unitsPerMetre, fresh);
    if (upAxis === 'Z') [corners[1], corners[4]] = [corners[4], corners[1]];
    return corners;
  };

  return (sample) => {
    const positions = convert(sample.positions, unitsPerMetre, memory.positions);
    const velocities = convert(sample.velocities, unitsPerMetre, memory.velocities);
    // The keys and the box follow from the cache's. They are getters, since not every format asks for them.
    const keyOf = (source: Float32Array): Uint8Array => derivedKey(keyIn(sample, source), `${unitsPerMetre} ${upAxis}`);
    const facts = new Map<ArrayBufferView, ArrayFacts>(sample.facts);
    facts.set(positions, {
      get key() {
        return keyOf(sample.positions);
      },
      get box() {
        return boxOf(sample);
      },
    });
    facts.set(velocities, {
      get key() {
        return keyOf(sample.velocities);
      },
    });
    return { ...sample, positions, velocities, facts, attributes: sample.attributes.map(convertAttribute) };
  };
}

/** Positions and vectors follow the units and the axes, normals only the axes, and lengths only the units. */
function conversionOf(
  { role, unit }: AttributeHeader,
  { unitsPerMetre, upAxis }: CoordinateSpace,
): Conversion | undefined {
  if (role === 'position' || role === 'vector')
    return (values, allocate) => (upAxis === 'Y' ? withYUp : withZUp)(values, unitsPerMetre, allocate);
  if (role === 'normal' && upAxis === 'Z') return (values, allocate) => withZUp(values, 1, allocate);
  if (role === 'scalar' && unit === 'm' && unitsPerMetre !== 1)
    return (values, allocate) => scaled(values, unitsPerMetre, allocate);
  return undefined;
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
