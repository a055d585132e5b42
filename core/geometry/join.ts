/** Joins the faces and attribute tables of meshes whose vertices are laid one after another. */
import { type Attribute, type AttributeHeader, type AttributeTable, allocateAttribute } from '../attributes/table';
import type { Polygons, TriangleMesh } from './mesh';
import { fillWithFaceNormals } from './normals';
import { elementCountOf, polygonsOf, promoteToCorners } from './polygons';

/** One column of the result, and the column that each mesh contributes to it, if any. */
interface JoinedColumn {
  header: AttributeHeader;
  sources: Map<TriangleMesh, Attribute>;
}

export function joinFaces(meshes: TriangleMesh[]): Omit<TriangleMesh, 'positions'> {
  const [first] = meshes;
  const isAlone = meshes.length === 1;
  const vertexCounts = meshes.map((mesh) => elementCountOf(mesh, 'point'));
  const triangles = meshes.map(({ indices }) => indices);
  const indices = isAlone ? first.indices : concatenate(triangles, vertexCounts);
  const polygons = isAlone ? first.polygons : joinPolygons(meshes, vertexCounts);
  const attributes = isAlone ? first.attributes : joinTables(meshes);
  return { indices, ...(polygons && { polygons }), ...(attributes?.length && { attributes }) };
}

function joinPolygons(meshes: TriangleMesh[], vertexCounts: number[]): Polygons | undefined {
  if (!meshes.some(({ polygons }) => polygons)) return undefined;
  const all = meshes.map(polygonsOf);
  const lists = (name: keyof Polygons): Uint32Array[] => all.map((polygons) => polygons[name]);
  const cornerCounts = all.map(({ vertices }) => vertices.length);
  return {
    counts: concatenate(lists('counts')),
    vertices: concatenate(lists('vertices'), vertexCounts),
    triangleCorners: concatenate(lists('triangleCorners'), cornerCounts),
  };
}

/** Each list's entries are raised by the sum of the `ranges` of the lists before it. */
function concatenate(lists: Uint32Array[], ranges: number[] = []): Uint32Array {
  const joined = new Uint32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let [end, offset] = [0, 0];
  for (const [k, list] of lists.entries()) {
    for (let i = 0; i < list.length; i++) joined[end++] = list[i] + offset;
    offset += ranges[k] ?? 0;
  }
  return joined;
}

/**
 * Columns are matched by name. A mesh that lacks one gets zeros, the empty category, or the normals of its faces.
 * Columns that share a name but not a type stay apart, and the later gets a numbered name.
 */
function joinTables(meshes: TriangleMesh[]): AttributeTable {
  const columns = new Map<string, JoinedColumn>();
  for (const mesh of meshes) {
    for (const attribute of mesh.attributes ?? []) {
      const isTaken = (column?: JoinedColumn): boolean =>
        column !== undefined && (column.sources.has(mesh) || !haveSameType(column.header, attribute));
      let { name } = attribute;
      for (let n = 2; isTaken(columns.get(name)); n++) name = `${attribute.name}_${n}`;
      const column = columns.get(name) ?? { header: { ...attribute, name }, sources: new Map() };
      if (column.header.domain !== attribute.domain) column.header.domain = 'corner';
      column.sources.set(mesh, attribute);
      columns.set(name, column);
    }
  }
  return Array.from(columns.values(), (column) => joinColumn(meshes, column));
}

function haveSameType(a: AttributeHeader, b: AttributeHeader): boolean {
  return a.storage === b.storage && a.width === b.width && a.role === b.role && !a.categories === !b.categories;
}

function joinColumn(meshes: TriangleMesh[], { header, sources }: JoinedColumn): Attribute {
  const needsFaceNormals = header.role === 'normal' && sources.size < meshes.length;
  const domain = needsFaceNormals ? 'corner' : header.domain;
  const total = meshes.reduce((sum, mesh) => sum + elementCountOf(mesh, domain), 0);
  const joined = allocateAttribute({ ...header, domain }, total);
  const categories = new Map<string, number>();
  const numberOf = (name: string): number => {
    if (!categories.has(name)) categories.set(name, categories.size);
    return categories.get(name) as number;
  };
  let start = 0;
  for (const mesh of meshes) {
    const values = joined.values.subarray(start, start + header.width * elementCountOf(mesh, domain));
    start += values.length;
    const source = sources.get(mesh);
    if (source) values.set((source.domain === domain ? source : promoteToCorners(mesh, source)).values);
    else if (needsFaceNormals) fillWithFaceNormals(mesh, values);
    if (!header.categories) continue;
    const numbers = (source?.categories ?? ['']).map(numberOf);
    for (let i = 0; i < values.length; i++) values[i] = numbers[values[i]];
  }
  return header.categories ? { ...joined, categories: [...categories.keys()] } : joined;
}
