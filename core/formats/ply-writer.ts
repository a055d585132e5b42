import { COLOR, RADIUS } from '../attributes/derived';
import { NORMAL, UV } from '../attributes/mesh';
import { valuesOf } from '../attributes/particles';
import type { Attribute } from '../attributes/table';
import { colorBytes } from './arrays';
import { cornerVertices, faceCounts, pointValuesOf } from './faces';
import { distinctNames, identifier } from './names';
import type { CacheObject, Sample } from './objects';
import { faceRows, lengthTypeOf, type PlyColumns, type PlyList, tableBlocks } from './ply-rows';

const LONGEST_COMMENT = 200;
/** A write may be a request to another process, so rows are handed over in large blocks. */
const BLOCK_BYTES = 4 * 2 ** 20;
const RESERVED_NAMES = 'x y z vx vy vz radius id nx ny nz red green blue s t texcoord vertex_indices'.split(' ');

/** Each file of a sequence reuses the memory of the one before. */
const idleBlocks: Uint8Array[] = [];

interface PlyLayout {
  vertexColumns: PlyColumns[];
  faceLists: PlyList[];
  faceColumns: PlyColumns[];
}

/** One sample of one object as a binary PLY file. Each block is overwritten by the next. */
export function* plyBlocks(object: CacheObject, sample: Sample, notes: string[]): Generator<Uint8Array> {
  const { vertexColumns, faceLists, faceColumns } = layoutOf(object, sample);
  const vertices = sample.positions.length / 3;
  const faces = sample.polygons?.counts.length ?? sample.indices.length / 3;
  const areTriangles = cornerVertices(sample).length === 3 * faces;
  const mostCorners = areTriangles ? 3 : faceCounts(sample).reduce((most, count) => Math.max(most, count), 0);
  const declared = ({ type, names }: PlyColumns): string[] => names.map((name) => `property ${type} ${name}`);
  const faceLines = [
    `element face ${faces}`,
    ...faceLists.map((list) => `property list ${lengthTypeOf(list, mostCorners)} ${list.type} ${list.name}`),
    ...faceColumns.flatMap(declared),
  ];
  const lines = [
    'ply',
    'format binary_little_endian 1.0',
    ...[...notes, ...categoryNotes(object)].map((note) => `comment ${plainText(note)}`),
    `element vertex ${vertices}`,
    ...vertexColumns.flatMap(declared),
    ...(object.kind === 'mesh' ? faceLines : []),
    'end_header',
  ];
  yield new TextEncoder().encode(`${lines.join('\n')}\n`);

  const block = idleBlocks.pop() ?? new Uint8Array(BLOCK_BYTES);
  yield* tableBlocks(block, vertexColumns, vertices);
  if (!areTriangles || faceLists.length > 1) {
    yield faceRows(faceCounts(sample), mostCorners, faceLists, faceColumns);
  } else {
    // The rows of triangles are all one size, so they can take the faster route.
    const triangles: PlyColumns[] = [
      { type: 'uchar', names: ['corners'], values: new Uint8Array(faces).fill(3) },
      { type: 'int', names: ['first', 'second', 'third'], values: cornerVertices(sample) },
    ];
    yield* tableBlocks(block, [...triangles, ...faceColumns], faces);
  }
  idleBlocks.push(block);
}

/** PLY holds no text in its rows, so the header says which name each number of a face stands for. */
function categoryNotes({ attributes }: CacheObject): string[] {
  return attributes.flatMap(({ name, domain, categories = [] }) =>
    domain === 'face'
      ? categories.flatMap((category, index) => (category ? `${name} ${index} is ${category}` : []))
      : [],
  );
}

function layoutOf({ kind, attributes }: CacheObject, sample: Sample): PlyLayout {
  const table = new Map(attributes.map((header) => [header.name, { ...header, values: valuesOf(sample, header) }]));
  const take = (name: string): Attribute | undefined => {
    const attribute = table.get(name);
    table.delete(name);
    return attribute;
  };
  const vertexColumns: PlyColumns[] = [
    { type: 'float', names: ['x', 'y', 'z'], values: sample.positions },
    { type: 'float', names: ['vx', 'vy', 'vz'], values: sample.velocities },
  ];
  const faceLists: PlyList[] = [{ type: 'int', name: 'vertex_indices', width: 1, values: cornerVertices(sample) }];
  const faceColumns: PlyColumns[] = [];
  const columnsFor = ({ domain }: Attribute): PlyColumns[] => (domain === 'face' ? faceColumns : vertexColumns);
  const byVertex = (attribute: Attribute): ReturnType<typeof pointValuesOf> =>
    attribute.domain === 'corner' ? pointValuesOf(attribute, sample) : { values: attribute.values, isExact: true };

  const [radius, normal, color, uv] = [RADIUS.name, NORMAL.name, COLOR.name, UV.name].map(take);
  if (radius) vertexColumns.push({ type: 'float', names: ['radius'], values: radius.values });
  if (kind === 'points') vertexColumns.push({ type: 'uint', names: ['id'], values: sample.ids });
  // One normal for each vertex would round off hard edges, so a mesh that has them is written without normals.
  const normals = normal && byVertex(normal);
  if (normal && normals?.isExact)
    columnsFor(normal).push({ type: 'float', names: ['nx', 'ny', 'nz'], values: normals.values });
  if (color) {
    const values = colorBytes(byVertex(color).values);
    columnsFor(color).push({ type: 'uchar', names: ['red', 'green', 'blue'], values });
  }
  if (uv) {
    const { values, isExact } = byVertex(uv);
    if (isExact) columnsFor(uv).push(...splitColumns('float', ['s', 't'], values));
    else faceLists.push({ type: 'float', name: 'texcoord', width: 2, values: uv.values });
  }

  const others = [...table.values()];
  const partNames = others.map((attribute) => partNamesOf(attribute));
  const names = distinctNames(partNames.flat(), RESERVED_NAMES);
  for (const [index, attribute] of others.entries()) {
    const own = names.splice(0, partNames[index].length);
    const isColor = attribute.role === 'color';
    const type = attribute.storage === 'float32' ? 'float' : 'int';
    const [values, width] = isColor ? [colorBytes(attribute.values), 3] : [attribute.values, attribute.width];
    if (attribute.domain === 'corner') faceLists.push({ type, name: own[0], width, values });
    else if (isColor) columnsFor(attribute).push({ type: 'uchar', names: own, values });
    else columnsFor(attribute).push(...splitColumns(type, own, values));
  }
  return { vertexColumns, faceLists, faceColumns };
}

/** A property holds one number, so a wider attribute takes several. A list holds all of its attribute. */
function partNamesOf({ name, role, width, domain }: Attribute): string[] {
  // As in comments, no name may contain "end_header".
  const legal = identifier(name).replace(/_+(?=header)/g, '');
  if (domain === 'corner' || (width === 1 && role !== 'color')) return [legal];
  return (role === 'color' ? [...'rgb'] : [...'xyzw'].slice(0, width)).map((part) => `${legal}_${part}`);
}

function splitColumns(type: PlyColumns['type'], names: string[], values: PlyColumns['values']): PlyColumns[] {
  if (names.length === 1 || (names.length === 3 && values instanceof Float32Array)) return [{ type, names, values }];
  return names.map((name, part) => {
    const column = values.slice(0, values.length / names.length);
    for (let row = 0; row < column.length; row++) column[row] = values[names.length * row + part];
    return { type, names: [name], values: column };
  });
}

/** Readers expect an ASCII header, and some search it for "end_header". Anything that would mislead them is escaped. */
function plainText(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.slice(0, LONGEST_COMMENT).replace(/[^ -~]|\\|_(?=header)/g, escaped);
}
