// The arrays that USD's Points and Mesh schemas hold, and where their values come from.

import { RADIUS } from '../../attributes/derived';
import { valuesOf } from '../../attributes/particles';
import type { AttributeArray, AttributeHeader, AttributeRole } from '../../attributes/table';
import { type ArrayEncoder, encodeOnChange } from '../array-encoder';
import { boxOfSample, isWrittenAsFloats, scaled, widenTo64Bits, writtenValues } from '../arrays';
import { cornerVertices, faceCounts, indexedUvs, isIndexedUv, topologyOf } from '../faces';
import { distinctNames, identifier } from '../names';
import type { CacheObject, Sample } from '../objects';
import { sortAttributes } from '../standard-attributes';
import type { ArrayDeclaration, UsdArrayType } from './layer';

const LARGEST_FLOAT = 3.4028234663852886e38;
const INTERPOLATIONS = { point: 'vertex', corner: 'faceVarying', face: 'uniform' } as const;
const ROLE_TYPES: Partial<Record<AttributeRole, UsdArrayType>> = {
  position: 'point3f[]',
  vector: 'vector3f[]',
  normal: 'normal3f[]',
  color: 'color3f[]',
  uv: 'texCoord2f[]',
};
/** Primvars to which USD gives a meaning. */
const RESERVED_NAMES = ['st', 'displayColor', 'displayOpacity', 'normals', 'widths', 'points', 'velocities'];

export interface UsdArraySource extends ArrayDeclaration {
  encode: ArrayEncoder;
  /** It keeps its time samples even if they are all equal, so that files of other frames can be stitched to this one. */
  isMotion?: boolean;
}

export function arraySources(object: CacheObject): UsdArraySource[] {
  const isMesh = object.kind === 'mesh';
  const { radius, normal, uv, color, others } = sortAttributes(object);
  const otherNames = distinctNames(
    others.map(({ name }) => identifier(name)),
    RESERVED_NAMES,
  );
  const primvar = (name: string, header: AttributeHeader): UsdArraySource[] =>
    isIndexedUv(object, header) ? uvSources(`primvars:${name}`, header) : [attributeSource(`primvars:${name}`, header)];
  return [
    { name: 'points', type: 'point3f[]', encode: encodeOnChange(({ positions }) => positions), isMotion: true },
    { name: 'velocities', type: 'vector3f[]', encode: encodeOnChange(({ velocities }) => velocities), isMotion: true },
    { name: 'extent', type: 'float3[]', encode: encodeOnChange(extents(Boolean(radius))), isMotion: true },
    ...(isMesh ? faceSources() : [idSource()]),
    ...(radius ? [widthSource()] : []),
    ...(normal ? [{ ...attributeSource('normals', normal), isMotion: true }] : []),
    ...(uv ? primvar('st', uv) : []),
    ...(color ? primvar('displayColor', color) : []),
    ...others.flatMap((each, at) => primvar(otherNames[at], each)),
  ];
}

const radiiOf = (sample: Sample): Float32Array => valuesOf(sample, RADIUS);

function idSource(): UsdArraySource {
  return { name: 'ids', type: 'int64[]', encode: encodeOnChange(({ ids }) => ids, widenTo64Bits) };
}

function widthSource(): UsdArraySource {
  const encode = encodeOnChange(radiiOf, (radii, allocate) => scaled(radii, 2, allocate));
  return { name: 'widths', type: 'float[]', interpolation: 'vertex', encode };
}

function faceSources(): UsdArraySource[] {
  const counts = encodeOnChange(cornerVertices, (_, __, sample) => faceCounts(sample), topologyOf);
  return [
    { name: 'faceVertexCounts', type: 'int[]', encode: counts },
    { name: 'faceVertexIndices', type: 'int[]', encode: encodeOnChange(cornerVertices) },
  ];
}

function attributeSource(name: string, header: AttributeHeader): UsdArraySource {
  const { role, width, domain } = header;
  const plainType = `${isWrittenAsFloats(header) ? 'float' : 'int'}${width === 1 ? '' : width}[]` as const;
  const encode = encodeOnChange(
    (sample) => valuesOf(sample, header),
    (values, allocate) => writtenValues(header, values, allocate),
  );
  return { name, type: ROLE_TYPES[role] ?? plainType, interpolation: INTERPOLATIONS[domain], encode };
}

function uvSources(name: string, header: AttributeHeader): UsdArraySource[] {
  const sourceOf = (sample: Sample): AttributeArray => valuesOf(sample, header);
  const encoder = (part: 'uvs' | 'indices'): ArrayEncoder =>
    encodeOnChange(sourceOf, (_, __, sample) => indexedUvs(header, sample)[part], topologyOf);
  return [
    { name, type: 'texCoord2f[]', interpolation: 'faceVarying', encode: encoder('uvs') },
    { name: `${name}:indices`, type: 'int[]', encode: encoder('indices') },
  ];
}

/** Unlike Alembic's bounds, an extent includes the size of the points. */
function extents(hasRadii: boolean): (sample: Sample) => Float32Array {
  const newLargestRadius = encodeOnChange(radiiOf, largestOf);
  let margin = 0;
  return (sample) => {
    if (hasRadii) margin = (newLargestRadius(sample) as Float32Array | null)?.[0] ?? margin;
    return Float32Array.from(boxOfSample(sample, LARGEST_FLOAT), (side, at) =>
      at < 3 ? side - margin : side + margin,
    );
  };
}

function largestOf(radii: Float32Array): Float32Array {
  let largest = 0;
  for (let index = 0; index < radii.length; index++) if (radii[index] > largest) largest = radii[index];
  return Float32Array.of(largest);
}
