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

/** `scope` says what has an element: each point, vertex or corner. The interpretation tells a colour from a vector. */
export function geometryParameter(
  name: string,
  type: ValueType,
  extent: number,
  scope: 'var' | 'vtx' | 'fvr',
  interpretation?: string,
): PropertyDeclaration {
  const metadata = {
    arrayExtent: '1',
    geoScope: scope,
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
