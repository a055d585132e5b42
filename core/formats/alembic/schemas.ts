// The properties that Alembic's Points and PolyMesh schemas hold, and where their values come from.
import { asType, cornerCounts, linearColors, scaled, widenTo64Bits } from '../arrays';
import { type Channel, channel } from '../channel';
import { derivedKey, keyIn } from '../content-key';
import type { CacheObject, Sample } from '../objects';
import type { Allocate } from '../scratch';
import { geometryParameter } from './geometry';
import type { Metadata } from './metadata';
import type { PropertyDeclaration, ValueType } from './property-header';

/** Where an importer reads something other than what the format means. */
export interface AlembicQuirks {
  widthIsRadius?: boolean;
  meshColorsAreSrgb?: boolean;
}

/** `keyOf` is for values that are larger than what they are made from, and so slower to hash. */
export type Field = [PropertyDeclaration, Channel, keyOf?: (sample: Sample) => Uint8Array];

export const SCHEMAS: Record<CacheObject['kind'], string> = {
  points: 'AbcGeom_Points_v1',
  mesh: 'AbcGeom_PolyMesh_v1',
};

function array(name: string, type: ValueType, extent: number, metadata: Metadata = {}): PropertyDeclaration {
  return { kind: 'array', name, type, extent, metadata };
}

export function schemaFields({ kind, hasCreases }: CacheObject, { widthIsRadius }: AlembicQuirks): Field[] {
  const geoScope = kind === 'points' ? 'var' : 'vtx';
  const motion: Field[] = [
    [array('P', 'float32_t', 3, { geoScope, interpretation: 'point' }), channel(({ positions }) => positions)],
    [array('.velocities', 'float32_t', 3, { interpretation: 'vector' }), channel(({ velocities }) => velocities)],
  ];
  if (kind === 'points') {
    const widthsOf = (radii: Float32Array, allocate: Allocate): Float32Array =>
      scaled(radii, widthIsRadius ? 1 : 2, allocate);
    return [
      ...motion,
      [
        array('.pointIds', 'uint64_t', 1, { geoScope }),
        channel(({ ids }) => ids, widenTo64Bits),
        (sample) => derivedKey(keyIn(sample, sample.ids), '64 bits'),
      ],
      [geometryParameter('.widths', 'float32_t', 1, 'var'), channel(({ radii }) => radii, widthsOf)],
    ];
  }
  const normalsOf = (sample: Sample): Float32Array => (hasCreases ? clockwise(sample.normals, 3) : sample.normals);
  return [
    ...motion,
    [array('.faceCounts', 'int32_t', 1), channel(({ indices }) => indices, cornerCounts)],
    [array('.faceIndices', 'int32_t', 1), channel(({ indices }) => clockwise(indices, 1))],
    [geometryParameter('N', 'float32_t', 3, hasCreases ? 'fvr' : 'vtx', 'normal'), channel(normalsOf)],
  ];
}

export function customFields({ kind, hasColors, attributes }: CacheObject, quirks: AlembicQuirks): Field[] {
  const fields = attributes.map(({ name, type }, index): Field => {
    const declaration = geometryParameter(name, type === 'int' ? 'int32_t' : 'float32_t', 1, 'var');
    return [
      declaration,
      channel(
        (sample) => sample.attributes[index],
        (values) => asType(values, type),
      ),
    ];
  });
  if (!hasColors) return fields;
  const isSrgb = kind === 'mesh' && quirks.meshColorsAreSrgb;
  const color: Field = [
    geometryParameter('Cd', 'float32_t', 3, 'var', 'rgb'),
    channel(({ colors }) => colors, isSrgb ? srgbColors : linearColors),
    (sample) => derivedKey(keyIn(sample, sample.colors), isSrgb ? 'sRGB' : 'linear'),
  ];
  return [color, ...fields];
}

const srgbColors = (bytes: Uint8Array): Float32Array => scaled(new Float32Array(bytes), 1 / 255);

/** Alembic's faces wind the other way, so the first and last corner of each triangle change places. */
function clockwise<Corners extends Uint32Array | Float32Array>(corners: Corners, width: number): Corners {
  const turned = corners.slice() as Corners;
  for (let triangle = 0; triangle < corners.length; triangle += 3 * width) {
    for (let first = triangle; first < triangle + width; first++) {
      turned[first] = corners[first + 2 * width];
      turned[first + 2 * width] = corners[first];
    }
  }
  return turned;
}
