import { GROUP, MATERIAL_NAME, MESH_COLOR, NORMAL, UV } from '../../../attributes/mesh';
import type { AttributeDeclaration } from '../../../attributes/table';
import { SiltError } from '../../../errors';
import { packColor, packColors, packLinearColor } from '../../../geometry/color';
import type { ArchiveReader, StoredProperty, StoredSamples } from '../../alembic/archive-reader';
import type { AlembicObject } from '../../alembic/hierarchy';
import { APPLICATION_KEY } from '../../alembic/metadata';
import { decodeText } from '../../records';
import type { MeshBuilder } from '../builder';
import type { MeshLayer } from '../layers';
import { quoted } from '../lines';
import { Series } from './series';

/** Adds a mesh's layers as they are at a time, once its vertices and faces are in the builder. */
export type AddLayers = (mesh: MeshBuilder, time: number) => void;

type LayerAt = (mesh: MeshBuilder, time: number) => MeshLayer | undefined;

const SCOPES = new Map<string | undefined, MeshLayer['mapping']>([
  ['fvr', 'corner'],
  ['vtx', 'point'],
  ['var', 'point'],
  ['uni', 'face'],
]);
/** Houdini's attribute for the material of each face. */
const MATERIAL_PATH = 'shop_materialpath';

const named = (properties: StoredProperty[], name: string): StoredProperty | undefined =>
  properties.find((property) => property.name === name);

/** `members` are those of the mesh's schema, and `children` may be its face sets. */
export async function loadLayers(
  archive: ArchiveReader,
  members: StoredProperty[],
  children: AlembicObject[],
): Promise<AddLayers> {
  const application = archive.top.metadata[APPLICATION_KEY] ?? '';
  // Alembic's colours are linear by custom, but Blender writes sRGB. It also writes a face set for each material.
  const isFromBlender = application.startsWith('Blender');
  const custom = await archive.members(named(members, '.arbGeomParams'));
  const sources: { declaration: AttributeDeclaration; name?: string; at: LayerAt }[] = [];
  const add = async (declaration: AttributeDeclaration, loading: Promise<LayerAt>, name?: string): Promise<void> => {
    // The builder turns what a layer throws into a warning.
    const at = await loading.catch((error) => (): never => {
      throw error;
    });
    sources.push({ declaration, name, at });
  };

  const uvSets = [named(members, 'uv') ?? [], custom.filter(isUvSet)].flat();
  for (const set of uvSets) await add(UV, loadVectors(archive, set, 2), set.name);
  const normals = named(members, 'N');
  if (normals) await add(NORMAL, loadVectors(archive, normals, 3));
  const colorSets = custom.filter(({ metadata }) => /^rgba?$/.test(metadata.interpretation ?? ''));
  for (const set of colorSets.sort((a, b) => Number(b.name === 'Cd') - Number(a.name === 'Cd'))) {
    await add(MESH_COLOR, loadColors(archive, set, isFromBlender ? packColor : packLinearColor), set.name);
  }
  const materialPaths = named(custom, MATERIAL_PATH);
  if (materialPaths) await add(MATERIAL_NAME, loadNames(archive, materialPaths));
  // Silt writes the names as strings too, since its face sets do not say which are materials.
  const ownNames = application.startsWith('Silt') ? custom.filter(({ metadata }) => metadata.podName === 'string') : [];
  for (const declaration of [GROUP, MATERIAL_NAME]) {
    const names = named(ownNames, declaration.name);
    if (names) await add(declaration, loadNames(archive, names));
  }
  const faceSets = children.filter(({ metadata }) => metadata.schema?.startsWith('AbcGeom_FaceSet_'));
  if (faceSets.length > 0 && ownNames.length === 0)
    await add(isFromBlender ? MATERIAL_NAME : GROUP, loadFaceSets(archive, faceSets));

  return (mesh, time) => {
    for (const { declaration, name, at } of sources) mesh.addLayer(declaration, () => at(mesh, time), name);
  };
}

/** Alembic does not mark further UV sets, so they are known by their shape: two floats for each corner or vertex. */
function isUvSet(property: StoredProperty): boolean {
  const { podName, podExtent, geoScope } = property.metadata;
  const [type, extent] = property.kind === 'compound' ? [podName, podExtent] : [property.type, property.extent];
  return Number(extent) === 2 && /^float(32|64)_t$/.test(type ?? '') && /^(fvr|vtx|var)$/.test(geoScope ?? '');
}

/** A geometry parameter is an array, or a compound of distinct values and indices into them. */
async function partsOf(
  archive: ArchiveReader,
  parameter: StoredProperty,
): Promise<{ stored: StoredSamples; indices?: Series; mapping: MeshLayer['mapping'] }> {
  const members = await archive.members(parameter);
  const stored = parameter.kind === 'compound' ? named(members, '.vals') : parameter;
  if (!stored || stored.kind === 'compound') throw new SiltError(`${quoted(parameter.name)} has no values`);
  const indices = await Series.load(archive, named(members, '.indices'));
  return { stored, indices, mapping: SCOPES.get(parameter.metadata.geoScope) ?? 'constant' };
}

function indicesAt(indices: Series | undefined, time: number): ArrayLike<number> | undefined {
  return indices?.lengthAt(time) ? indices.at(time) : undefined;
}

async function loadVectors(archive: ArchiveReader, parameter: StoredProperty, width: number): Promise<LayerAt> {
  const { stored, indices, mapping: declared } = await partsOf(archive, parameter);
  if (stored.extent < width) throw new SiltError(`they have ${stored.extent} numbers each, not ${width}`);
  const series = await Series.load(archive, stored);
  return (mesh, time) => {
    if (!series?.lengthAt(time)) return undefined;
    const layer = { values: series.at(time), stride: stored.extent, indices: indicesAt(indices, time) };
    // Some writers declare the wrong scope or none, so the count of values has the last word.
    const count = layer.indices?.length ?? layer.values.length / stored.extent;
    const counts = { corner: mesh.cornerCount, point: mesh.vertexCount, face: mesh.faceCount, constant: 1 };
    const fitting = ([declared, 'corner', 'point'] as const).find((mapping) => counts[mapping] === count);
    return { ...layer, mapping: fitting ?? declared };
  };
}

async function loadColors(archive: ArchiveReader, parameter: StoredProperty, pack: typeof packColor): Promise<LayerAt> {
  const { stored, indices, mapping } = await partsOf(archive, parameter);
  if (stored.extent < 3 || !['float32_t', 'float64_t', 'uint8_t'].includes(stored.type)) {
    throw new SiltError(`each is ${stored.extent} of ${stored.type}, which Silt does not read as a colour`);
  }
  const series = await Series.load(archive, stored);
  const white = stored.type === 'uint8_t' ? 255 : 1;
  const packScaled: typeof pack = (red, green, blue) => pack(red / white, green / white, blue / white);
  return (_, time) =>
    series && {
      mapping,
      values: packColors(series.at(time), stored.extent, packScaled),
      indices: indicesAt(indices, time),
    };
}

async function loadNames(archive: ArchiveReader, parameter: StoredProperty): Promise<LayerAt> {
  const { stored, indices, mapping } = await partsOf(archive, parameter);
  if (stored.type !== 'string') throw new SiltError(`${quoted(parameter.name)} does not hold text`);
  const series = await Series.load(archive, { ...stored, type: 'uint8_t', extent: 1 });
  return (_, time) => {
    if (!series) return undefined;
    // Each string ends with a zero byte.
    const categories = decodeText(series.at(time) as Uint8Array)
      .split('\0')
      .slice(0, -1);
    return { mapping, values: categories.map((_, k) => k), indices: indicesAt(indices, time), categories };
  };
}

/** A face that is in several sets gets all their names with spaces between, as in an OBJ file. */
async function loadFaceSets(archive: ArchiveReader, objects: AlembicObject[]): Promise<LayerAt> {
  const sets: { name: string; faces?: Series }[] = [];
  for (const { name, properties } of objects) {
    const members = await archive.members(named(properties, '.faceset'));
    sets.push({ name, faces: await Series.load(archive, named(members, '.faces')) });
  }
  return ({ faceCount }, time) => {
    const values = new Uint32Array(faceCount);
    const categories = [''];
    for (const { name, faces } of sets) {
      const firstNew = categories.length;
      const extended = new Map<number, number>();
      for (const face of faces?.at(time) ?? []) {
        const before = values[face];
        if (before === undefined) {
          throw new SiltError(`the face set ${quoted(name)} lists face ${face}, but its mesh has ${faceCount}`);
        }
        if (before >= firstNew) continue;
        if (!extended.has(before)) extended.set(before, categories.push(`${categories[before]} ${name}`.trim()) - 1);
        values[face] = extended.get(before) as number;
      }
    }
    return { mapping: 'face', values, categories };
  };
}
