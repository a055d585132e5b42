/** Turns a file's UVs, normals, colours and names into columns of the attribute table, whatever its format. */
import { GROUP, MATERIAL_NAME, MESH_COLOR, NORMAL, OBJECT_NAME, UV } from '../../attributes/mesh';
import {
  type Attribute,
  type AttributeDeclaration,
  allocateAttribute,
  type Domain,
  withAttribute,
} from '../../attributes/table';
import { messageOf, SiltError } from '../../errors';
import { type TriangleMesh, usedVerticesOf } from '../../geometry/mesh';
import { fillWithFaceNormals, normalizeAll } from '../../geometry/normals';
import { elementCountOf, faceCountOf, promoteToCorners } from '../../geometry/polygons';
import { GARBLED } from '../text';
import { quoted } from './lines';

/** Values as a file stores them. Corners and faces are counted as in the file. */
export interface MeshLayer {
  mapping: Domain | 'constant';
  /** Colours are packed already, and names are numbers in `categories`. */
  values: ArrayLike<number>;
  /** The numbers from one value to the next, if that is more than the column's width. */
  stride?: number;
  /** For each element, which of the values it has, or -1 for none. Without it, they are in order. */
  indices?: ArrayLike<number>;
  categories?: string[];
}

export interface LayerSource {
  declaration: AttributeDeclaration;
  /** What the file calls a UV set or a colour set. */
  name?: string;
  /** May throw, which leaves the layer out with a warning. */
  read(): MeshLayer | undefined;
}

/** For each corner and face of a mesh, its number in the file. Absent where the two agree. */
export type FileOrder = Partial<Record<Domain, Uint32Array>>;

const NOUNS = new Map([
  [UV, 'UVs'],
  [NORMAL, 'normals'],
  [MESH_COLOR, 'colours'],
  [GROUP, 'groups'],
  [OBJECT_NAME, 'object names'],
  [MATERIAL_NAME, 'material names'],
]);

/** Of UVs, and of colours. When objects are joined, every set takes memory on all of them. */
const MAX_SETS = 16;
const MAX_WARNINGS = 8;
const NOT_UTF8 = 'Some names in the file are not in UTF-8, so they have lost letters. Save it as UTF-8 to keep them.';

/** Reads the layers of one file. A broken one costs a warning and never the mesh, which can be simulated without it. */
export class LayerReader {
  readonly warnings = new Set<string>();
  private readonly setNames = new Set<string>();

  private leaveOut(what: string, error: unknown): void {
    if (this.warnings.size >= MAX_WARNINGS) return;
    this.warnings.add(`The file's ${what} are left out: ${messageOf(error).replace(/\.$/, '')}.`);
  }

  /** The first set of UVs or of colours has the standard name. */
  columnsOf(mesh: TriangleMesh, sources: LayerSource[], order: FileOrder): Attribute[] {
    const columns: Attribute[] = [];
    const counts = new Map<AttributeDeclaration, number>();
    for (const source of sources) {
      const { declaration } = source;
      const set = (counts.get(declaration) ?? 0) + 1;
      counts.set(declaration, set);
      const name = set === 1 ? declaration.name : this.nameOfSet(source, set, columns);
      try {
        if (set > MAX_SETS) throw new SiltError(`a mesh keeps at most ${MAX_SETS} sets`);
        const layer = source.read();
        const column = layer && columnOf(mesh, { ...declaration, name }, layer, order);
        if (!column) continue;
        columns.push(column);
        if ([name, ...(column.categories ?? [])].some((text) => text.includes(GARBLED))) this.warnings.add(NOT_UTF8);
      } catch (error) {
        this.leaveOut(NOUNS.get(declaration) + (set > 1 ? ` named ${quoted(name)}` : ''), error);
      }
    }
    return columns;
  }

  private nameOfSet({ declaration, name }: LayerSource, set: number, columns: Attribute[]): string {
    const isStandard = [...NOUNS.keys()].some((standard) => standard.name === name?.replace(/\d+$/, ''));
    const hasRoom = this.setNames.size < 2 * MAX_SETS || this.setNames.has(name ?? '');
    if (!name || isStandard || !hasRoom || columns.some((column) => column.name === name))
      return declaration.name + set;
    this.setNames.add(name);
    return name;
  }
}

/** Collects a name for each face, as a text file gives them: a name holds until the next one. */
export class NameRuns {
  private readonly runs = [{ firstFace: 0, name: '' }];

  start(name: string, firstFace: number): void {
    if (this.runs[this.runs.length - 1].firstFace === firstFace) this.runs.pop();
    this.runs.push({ firstFace, name });
  }

  layer(faceCount: number): MeshLayer | undefined {
    const { runs } = this;
    if (!runs.some(({ name }) => name)) return undefined;
    const values = new Uint32Array(faceCount);
    for (const [k, { firstFace }] of runs.entries()) values.fill(k, firstFace, runs[k + 1]?.firstFace);
    return { mapping: 'face', values, categories: runs.map(({ name }) => name) };
  }
}

/** The mesh with one name on all its faces, unless that is empty. */
export function withName<Mesh extends Omit<TriangleMesh, 'positions'>>(
  mesh: Mesh,
  declaration: AttributeDeclaration,
  name: string,
): Mesh {
  if (!name) return mesh;
  const column = allocateAttribute({ ...declaration, domain: 'face', categories: [name] }, faceCountOf(mesh));
  return { ...mesh, attributes: withAttribute(mesh.attributes, column) };
}

function columnOf(
  mesh: TriangleMesh,
  declaration: AttributeDeclaration,
  layer: MeshLayer,
  order: FileOrder,
): Attribute | undefined {
  const column = gather(mesh, declaration, layer, order);
  if (layer.categories) return withDistinctNames(column, layer.categories);
  const placed = column.domain === 'face' ? promoteToCorners(mesh, column) : column;
  if (declaration.role === 'normal') return withUnitNormals(mesh, placed);
  if (declaration.role === 'uv' && !areFinite(placed.values)) throw new SiltError('one of them is not a finite number');
  return placed;
}

function gather(mesh: TriangleMesh, declaration: AttributeDeclaration, layer: MeshLayer, order: FileOrder): Attribute {
  const { width, role } = declaration;
  const { mapping, values: stored, stride = width, indices } = layer;
  const domain = mapping === 'constant' ? 'face' : mapping;
  if (layer.categories && domain !== 'face') throw new SiltError('they are not given for each face');
  const count = elementCountOf(mesh, domain);
  const column = allocateAttribute({ ...declaration, domain }, count);
  const { values } = column;
  const [inFile, available] = [order[domain], Math.floor(stored.length / stride)];
  for (let element = 0; element < count; element++) {
    const entry = mapping === 'constant' ? 0 : inFile ? inFile[element] : element;
    const index = indices ? indices[entry] : entry;
    if (index >= 0 && index < available && Number.isInteger(index)) {
      for (let k = 0; k < width; k++) values[width * element + k] = stored[stride * index + k];
    } else if (index !== -1 && role !== 'color') {
      // Colours are spared, since a mesh may be painted in part.
      const isTooShort = !indices || entry >= indices.length;
      throw new SiltError(
        isTooShort
          ? `a mesh has more ${domain}s than its ${indices?.length ?? available} values`
          : `a ${domain} uses value ${index}, but there are ${available}`,
      );
    }
  }
  return column;
}

/** Keeps the names that are in use, each once. Absent if no face has a name. */
function withDistinctNames(column: Attribute, names: string[]): Attribute | undefined {
  const { values } = column;
  const distinct = new Map<string, number>();
  for (let face = 0, latest = -1, number = 0; face < values.length; face++) {
    if (values[face] !== latest) {
      latest = values[face];
      const name = names[latest] ?? '';
      number = distinct.get(name) ?? distinct.size;
      distinct.set(name, number);
    }
    values[face] = number;
  }
  const categories = [...distinct.keys()];
  return categories.some(Boolean) ? { ...column, categories } : undefined;
}

/** A corner with no usable normal gets its face's. Absent if none has one. */
function withUnitNormals(mesh: TriangleMesh, column: Attribute): Attribute | undefined {
  const { values, domain } = column;
  normalizeAll(values);
  if (!values.some((value) => value !== 0)) return undefined;
  const isZero = (vertex: number): boolean => !(values[3 * vertex] || values[3 * vertex + 1] || values[3 * vertex + 2]);
  if (domain === 'point' && !usedVerticesOf(mesh).some((isUsed, vertex) => isUsed && isZero(vertex))) return column;
  const byCorner = promoteToCorners(mesh, column);
  fillWithFaceNormals(mesh, byCorner.values);
  return byCorner;
}

export function areFinite(values: ArrayLike<number>): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
