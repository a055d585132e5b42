// The parts of Alembic's geometry schemas that every kind of shape shares.
import { boxOf } from '../arrays';
import type { ArchiveObject, ArchiveWriter, Property } from './archive-writer';
import type { PropertyDeclaration, ValueType } from './property-header';

const XFORM_SCHEMA = 'AbcGeom_Xform_v3';
const FACE_SET_SCHEMA = 'AbcGeom_FaceSet_v1';
const MAX_NAME_CHARACTERS = 255;

/** Makes any text a legal name: not empty, and with nothing that splits a path or ends a C string. */
export function objectName(text: string, fallback: string): string {
  const characters = Array.from(text.trim().replace(/[/\p{Cc}]/gu, '_'));
  return characters.slice(0, MAX_NAME_CHARACTERS).join('') || fallback;
}

/**
 * `scope` says what has an element: each point, vertex, corner or face. The interpretation tells a colour from a vector.
 * Readers have no type for a tuple without one, so that is stored as single numbers, `width` of them for each element.
 */
export function geometryParameter(
  name: string,
  type: ValueType,
  width: number,
  scope: 'var' | 'vtx' | 'fvr' | 'uni',
  interpretation?: string,
): PropertyDeclaration {
  const extent = interpretation ? width : 1;
  const metadata = {
    arrayExtent: String(width / extent),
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

/** An object whose data is one compound property, which follows a geometry schema. */
export function schemaObject(
  name: string,
  schema: string,
  compound: '.geom' | '.faceset',
  properties: Property[],
  children: ArchiveObject[] = [],
): ArchiveObject {
  const metadata = { schema, schemaBaseType: 'AbcGeom_GeomBase_v1' };
  return {
    name,
    metadata: { ...metadata, schemaObjTitle: `${schema}:${compound}` },
    properties: [{ name: compound, metadata, properties }],
    children,
  };
}

/** A named list of faces, to be a child of their mesh. */
export async function faceSet(archive: ArchiveWriter, name: string, faces: Int32Array): Promise<ArchiveObject> {
  // The schema demands bounds, but importers use the mesh's, so these are left empty.
  const bounds = archive.addProperty(boundsProperty('.selfBnds'));
  await bounds.addSample(boxOf(new Float32Array(), Number.MAX_VALUE));
  const list = archive.addProperty({ kind: 'array', name: '.faces', type: 'int32_t', extent: 1, metadata: {} });
  await list.addSample(faces);
  return schemaObject(name, FACE_SET_SCHEMA, '.faceset', [bounds, list]);
}

/** Each shape gets a transform of its own, since importers name and place a shape by its parent. */
export async function identityTransform(
  archive: ArchiveWriter,
  name: string,
  shape: ArchiveObject,
): Promise<ArchiveObject> {
  const inherits = archive.addProperty({ kind: 'scalar', name: '.inherits', type: 'bool_t', extent: 1, metadata: {} });
  await inherits.addSample(Uint8Array.of(1));
  return {
    name,
    metadata: { schema: XFORM_SCHEMA, schemaObjTitle: `${XFORM_SCHEMA}:.xform` },
    properties: [{ name: '.xform', metadata: { schema: XFORM_SCHEMA }, properties: [inherits] }],
    children: [shape],
  };
}
