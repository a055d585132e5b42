// The properties that Alembic's Points and PolyMesh schemas hold, and where their values come from.

import { RADIUS } from '../../attributes/derived';
import { MATERIAL_NAME } from '../../attributes/mesh';
import { valuesOf } from '../../attributes/particles';
import type { AttributeArray, AttributeHeader, AttributeRole } from '../../attributes/table';
import { type ArrayEncoder, encodeOnChange } from '../array-encoder';
import { colorBytes, isWrittenAsFloats, scaled, widenTo64Bits, writtenValues, writtenWidth } from '../arrays';
import { derivedKey, keyIn } from '../content-key';
import { cornerVertices, faceCounts, indexedUvs, isIndexedUv, makesSubsets, topologyOf } from '../faces';
import { distinctNames } from '../names';
import type { CacheObject, Sample } from '../objects';
import { encodeText } from '../records';
import type { Allocate } from '../scratch';
import { sortAttributes } from '../standard-attributes';
import { geometryParameter, objectName } from './geometry';
import type { Metadata } from './metadata';
import type { PropertyDeclaration, ValueType } from './property-header';

/** Ways in which an application's importer departs from Alembic's conventions. */
export interface AlembicQuirks {
  widthIsRadius?: boolean;
  meshColorsAreSrgb?: boolean;
  /** The importer keeps face sets as groups or sets, so a face may be in several. */
  faceSetsMayOverlap?: boolean;
}

export interface ArrayPropertySource {
  declaration: PropertyDeclaration;
  encode: ArrayEncoder;
  /** Derives the sample's key from that of its source array, which saves hashing the larger converted one. */
  keyOf?(sample: Sample): Uint8Array;
}

export type PropertySource = ArrayPropertySource | { name: string; metadata: Metadata; members: PropertySource[] };

export const SCHEMAS: Record<CacheObject['kind'], string> = {
  points: 'AbcGeom_Points_v1',
  mesh: 'AbcGeom_PolyMesh_v1',
};

const SCOPES = { point: 'var', corner: 'fvr', face: 'uni' } as const;
const INTERPRETATIONS: Partial<Record<AttributeRole, string>> = {
  position: 'point',
  vector: 'vector',
  normal: 'normal',
  color: 'rgb',
  uv: 'vector',
};
/** Houdini would let a custom attribute of one of these names replace the standard one. */
const RESERVED_NAMES = ['P', 'N', 'v', 'uv', 'Cd'];

function array(name: string, type: ValueType, extent: number, metadata: Metadata = {}): PropertyDeclaration {
  return { kind: 'array', name, type, extent, metadata };
}

/** Everything in a shape's schema but its bounds. */
export function propertySources(object: CacheObject, quirks: AlembicQuirks): PropertySource[] {
  const isMesh = object.kind === 'mesh';
  const { radius, normal, uv, color, materials, others } = sortAttributes(object);
  const otherNames = distinctNames(
    others.map(({ name }) => objectName(name, 'attribute')),
    RESERVED_NAMES,
  );
  const source = (name: string, header: AttributeHeader): PropertySource => {
    if (makesSubsets(object, header)) return namesSource(name, header);
    return isIndexedUv(object, header) ? uvSource(name, header) : attributeSource(name, header, isMesh ? quirks : {});
  };
  const custom = [
    ...(color ? [source('Cd', color)] : []),
    ...(materials ? [source(MATERIAL_NAME.name, materials)] : []),
    ...others.map((each, at) => source(otherNames[at], each)),
  ];
  return [
    {
      declaration: array('P', 'float32_t', 3, { geoScope: isMesh ? 'vtx' : 'var', interpretation: 'point' }),
      encode: encodeOnChange(({ positions }) => positions),
    },
    {
      declaration: array('.velocities', 'float32_t', 3, { interpretation: 'vector' }),
      encode: encodeOnChange(({ velocities }) => velocities),
    },
    ...(isMesh ? faceSources() : [idSource()]),
    ...(radius ? [widthSource(quirks)] : []),
    ...(normal ? [source('N', normal)] : []),
    ...(uv ? [source('uv', uv)] : []),
    ...(custom.length > 0 ? [{ name: '.arbGeomParams', metadata: {}, members: custom }] : []),
  ];
}

function idSource(): PropertySource {
  return {
    declaration: array('.pointIds', 'uint64_t', 1, { geoScope: 'var' }),
    encode: encodeOnChange(({ ids }) => ids, widenTo64Bits),
    keyOf: (sample) => derivedKey(keyIn(sample, sample.ids), '64 bits'),
  };
}

function widthSource({ widthIsRadius }: AlembicQuirks): PropertySource {
  return {
    declaration: geometryParameter('.widths', 'float32_t', 1, 'var'),
    encode: encodeOnChange(
      (sample) => valuesOf(sample, RADIUS),
      (radii, allocate) => scaled(radii, widthIsRadius ? 1 : 2, allocate),
    ),
  };
}

function faceSources(): PropertySource[] {
  return [
    {
      declaration: array('.faceCounts', 'int32_t', 1),
      encode: encodeOnChange(cornerVertices, (_, __, sample) => faceCounts(sample), topologyOf),
    },
    {
      declaration: array('.faceIndices', 'int32_t', 1),
      encode: encodeOnChange(cornerVertices, (vertices, _, sample) => clockwise(vertices, 1, sample), topologyOf),
    },
  ];
}

function attributeSource(name: string, header: AttributeHeader, { meshColorsAreSrgb }: AlembicQuirks): PropertySource {
  const { role, domain, storage } = header;
  const width = writtenWidth(header);
  const type = isWrittenAsFloats(header) ? 'float32_t' : 'int32_t';
  const scope = name === 'N' && domain === 'point' ? 'vtx' : SCOPES[domain];
  const declaration = geometryParameter(name, type, width, scope, INTERPRETATIONS[role]);
  const isSrgb = role === 'color' && meshColorsAreSrgb;
  const sourceOf = (sample: Sample): AttributeArray => valuesOf(sample, header);
  const converted = (values: AttributeArray, allocate: Allocate): Float32Array | Int32Array =>
    isSrgb ? scaled(new Float32Array(colorBytes(values)), 1 / 255) : writtenValues(header, values, allocate);
  if (domain === 'corner') {
    const encode = encodeOnChange(
      sourceOf,
      (values, allocate, sample) => clockwise(converted(values, allocate), width, sample),
      topologyOf,
    );
    return { declaration, encode };
  }
  const keyOf = (sample: Sample): Uint8Array => derivedKey(keyIn(sample, sourceOf(sample)), isSrgb ? 'sRGB' : 'linear');
  const isByteColor = role === 'color' && storage === 'uint8';
  return { declaration, encode: encodeOnChange(sourceOf, converted), keyOf: isByteColor ? keyOf : undefined };
}

function uvSource(name: string, header: AttributeHeader): PropertySource {
  const { metadata } = geometryParameter(name, 'float32_t', 2, 'fvr', INTERPRETATIONS.uv);
  const encoder = (part: (sample: Sample) => ArrayBufferView): ArrayEncoder =>
    encodeOnChange(
      (sample) => valuesOf(sample, header),
      (_, __, sample) => part(sample),
      topologyOf,
    );
  const members = [
    {
      declaration: array('.vals', 'float32_t', 2, metadata),
      encode: encoder((sample) => indexedUvs(header, sample).uvs),
    },
    {
      declaration: array('.indices', 'uint32_t', 1),
      encode: encoder((sample) => clockwise(indexedUvs(header, sample).indices, 1, sample)),
    },
  ];
  return { name, metadata, members };
}

/** A name for each face, as indexed strings. Unlike a face set's name, a string may be any text and may be empty. */
function namesSource(name: string, header: AttributeHeader): PropertySource {
  const { metadata } = geometryParameter(name, 'string', 1, 'uni');
  const strings = encodeText((header.categories ?? []).map((text) => `${text.replaceAll('\0', ' ')}\0`).join(''));
  const members = [
    { declaration: array('.vals', 'string', 1, metadata), encode: encodeOnChange(() => strings) },
    {
      declaration: array('.indices', 'uint32_t', 1),
      encode: encodeOnChange(
        (sample) => valuesOf(sample, header),
        (numbers) => new Uint32Array(numbers),
      ),
    },
  ];
  return { name, metadata, members };
}

/** Alembic's faces wind the other way, so the corners of each face are listed backwards. */
function clockwise<Corners extends Uint32Array | Int32Array | Float32Array>(
  corners: Corners,
  width: number,
  { polygons }: Sample,
): Corners {
  const reversed = corners.slice() as Corners;
  const counts = polygons?.counts;
  for (let face = 0, start = 0; start < corners.length; face++) {
    const end = start + width * (counts ? counts[face] : 3);
    for (let front = start, back = end - width; front < back; front += width, back -= width) {
      for (let part = 0; part < width; part++) {
        reversed[front + part] = corners[back + part];
        reversed[back + part] = corners[front + part];
      }
    }
    start = end;
  }
  return reversed;
}
