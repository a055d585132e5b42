// The parts of Alembic's geometry schemas that every kind of shape shares.
import type { ArchiveObject, ArchiveWriter, Property } from './archive-writer';
import type { PropertyDeclaration, ValueType } from './property-header';

const XFORM_SCHEMA = 'AbcGeom_Xform_v3';
const MAX_NAME_CHARACTERS = 255;

/** Makes any text a legal name: not empty, and with nothing that splits a path or ends a C string. */
export function objectName(text: string, fallback: string): string {
  const characters = Array.from(text.trim().replace(/[/\p{Cc}]/gu, '_'));
  return characters.slice(0, MAX_NAME_CHARACTERS).join('') || fallback;
}

/** An attribute with one element for each point. The interpretation tells importers a colour from a vector. */
export function pointAttribute(
  name: string,
  type: ValueType,
  extent: number,
  interpretation?: string,
): PropertyDeclaration {
  const metadata = {
    arrayExtent: '1',
    geoScope: 'var',
    interpretation,
    isGeomParam: 'true',
    podExtent: String(extent),
    podName: type,
  };
  return { kind: 'array', name, type, extent, metadata };
}

export function boundsProperty(name: '.selfBnds' | '.childBnds'): PropertyDeclaration {
  return { kind: 'scalar', name, type: 'float64_t', extent: 6, metadata: { interpretation: 'box' } };
}

/** The least x y z, then the greatest. With no points the box is inside out, which Alembic reads as empty. */
export function boundsOf(positions: Float32Array): Float64Array {
  const box = new Float64Array(6).fill(Number.MAX_VALUE, 0, 3).fill(-Number.MAX_VALUE, 3);
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = positions[at + axis];
      if (coordinate < box[axis]) box[axis] = coordinate;
      if (coordinate > box[3 + axis]) box[3 + axis] = coordinate;
    }
  }
  return box;
}

/** A shape under an identity transform of its own, since importers name and place a shape by its parent. */
export async function placedShape(
  archive: ArchiveWriter,
  name: string,
  schema: string,
  properties: Property[],
): Promise<ArchiveObject> {
  const inherits = archive.addProperty({ kind: 'scalar', name: '.inherits', type: 'bool_t', extent: 1, metadata: {} });
  await inherits.addSample(Uint8Array.of(1));
  const shapeMetadata = { schema, schemaBaseType: 'AbcGeom_GeomBase_v1' };
  const shape: ArchiveObject = {
    name: `${name}Shape`,
    metadata: { ...shapeMetadata, schemaObjTitle: `${schema}:.geom` },
    properties: [{ name: '.geom', metadata: shapeMetadata, properties }],
    children: [],
  };
  return {
    name,
    metadata: { schema: XFORM_SCHEMA, schemaObjTitle: `${XFORM_SCHEMA}:.xform` },
    properties: [{ name: '.xform', metadata: { schema: XFORM_SCHEMA }, properties: [inherits] }],
    children: [shape],
  };
}
