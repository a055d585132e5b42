import { wordsOf } from './arrays';
import type { CacheObject, Sample, Values } from './objects';

/** Neighbouring columns that come from one array: one, or three. */
interface Columns {
  type: 'float' | 'uint' | 'int' | 'uchar';
  names: string[];
  values: Values;
}

const LONGEST_COMMENT = 200;
/** Rows are filled a column at a time, in batches that stay in the processor's cache. */
const BATCH_ROWS = 512;
/** A write may be a request to another process, so a block holds many batches. */
const BLOCK_BYTES = 4 * 2 ** 20;

/** Each file of a sequence takes over the block of the one before. */
const idleBlocks: Uint8Array[] = [];

/** One sample of one object as a binary PLY file. Each block is overwritten by the next. */
export function* plyBlocks(object: CacheObject, sample: Sample, notes: string[]): Generator<Uint8Array> {
  const columns = columnsOf(object, sample);
  const [vertices, faces] = [sample.positions.length / 3, sample.indices.length / 3];
  const lines = [
    'ply',
    'format binary_little_endian 1.0',
    ...notes.map((note) => `comment ${plainText(note)}`),
    `element vertex ${vertices}`,
    ...columns.flatMap(({ type, names }) => names.map((name) => `property ${type} ${name}`)),
    ...(object.kind === 'mesh' ? [`element face ${faces}`, 'property list uchar int vertex_indices'] : []),
    'end_header',
  ];
  yield new TextEncoder().encode(`${lines.join('\n')}\n`);

  const block = idleBlocks.pop() ?? new Uint8Array(BLOCK_BYTES);
  yield* tableBlocks(block, columns, vertices);
  const faceColumns: Columns[] = [
    { type: 'uchar', names: ['corners'], values: new Uint8Array(faces).fill(3) },
    { type: 'int', names: ['first', 'second', 'third'], values: sample.indices },
  ];
  yield* tableBlocks(block, faceColumns, faces);
  idleBlocks.push(block);
}

function columnsOf({ kind, hasColors, hasCreases, attributes }: CacheObject, sample: Sample): Columns[] {
  const columns: Columns[] = [
    { type: 'float', names: ['x', 'y', 'z'], values: sample.positions },
    { type: 'float', names: ['vx', 'vy', 'vz'], values: sample.velocities },
  ];
  if (kind === 'points') {
    columns.push({ type: 'float', names: ['radius'], values: sample.radii });
    columns.push({ type: 'uint', names: ['id'], values: sample.ids });
  } else if (!hasCreases) {
    columns.push({ type: 'float', names: ['nx', 'ny', 'nz'], values: sample.normals });
  }
  if (hasColors) columns.push({ type: 'uchar', names: ['red', 'green', 'blue'], values: sample.colors });
  for (const [index, { name, type }] of attributes.entries()) {
    columns.push({ type, names: [name], values: sample.attributes[index] });
  }
  return columns;
}

const bytesInRow = ({ type, names }: Columns): number => names.length * (type === 'uchar' ? 1 : 4);
const rowBytesOf = (columns: Columns[]): number => columns.reduce((sum, group) => sum + bytesInRow(group), 0);

function* tableBlocks(block: Uint8Array, columns: Columns[], count: number): Generator<Uint8Array> {
  const rowBytes = rowBytesOf(columns);
  const rows = new DataView(block.buffer);
  const sources = columns.map(sourceOf);
  let filled = 0;
  for (let first = 0; first < count; first += BATCH_ROWS) {
    const end = Math.min(count, first + BATCH_ROWS);
    if (filled + rowBytes * (end - first) > block.length) {
      yield block.subarray(0, filled);
      filled = 0;
    }
    let offset = filled;
    for (const [index, [copy, source]] of sources.entries()) {
      const width = columns[index].names.length;
      copy(rows, offset, rowBytes, source, width * first, width * end);
      offset += bytesInRow(columns[index]);
    }
    filled += rowBytes * (end - first);
  }
  yield block.subarray(0, filled);
}

/** Puts the values between two indices into one row after another. There is a loop for each layout, to keep it tight. */
type Copy = (
  rows: DataView,
  offset: number,
  rowBytes: number,
  values: ArrayLike<number>,
  first: number,
  end: number,
) => void;

const copyWords: Copy = (rows, offset, rowBytes, words, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setInt32(at, words[from], true);
};

const copyVectors: Copy = (rows, offset, rowBytes, words, first, end) => {
  for (let from = first, at = offset; from < end; from += 3, at += rowBytes) {
    rows.setInt32(at, words[from], true);
    rows.setInt32(at + 4, words[from + 1], true);
    rows.setInt32(at + 8, words[from + 2], true);
  }
};

const copyBytes: Copy = (rows, offset, rowBytes, bytes, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setUint8(at, bytes[from]);
};

const copyColors: Copy = (rows, offset, rowBytes, colors, first, end) => {
  for (let from = first, at = offset; from < end; from += 3, at += rowBytes) {
    rows.setUint16(at, colors[from] | (colors[from + 1] << 8), true);
    rows.setUint8(at + 2, colors[from + 2]);
  }
};

const copyAsFloats: Copy = (rows, offset, rowBytes, numbers, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setFloat32(at, numbers[from], true);
};

const copyAsInts: Copy = (rows, offset, rowBytes, numbers, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setInt32(at, numbers[from], true);
};

/** Values that are already of their column's type are moved as words. */
function sourceOf({ type, names, values }: Columns): [Copy, ArrayLike<number>] {
  if (type === 'uchar') return [names.length === 3 ? copyColors : copyBytes, values];
  if (values instanceof (type === 'float' ? Float32Array : Uint32Array))
    return [names.length === 3 ? copyVectors : copyWords, wordsOf(values)];
  return [type === 'float' ? copyAsFloats : copyAsInts, values];
}

/** Readers take a header for ASCII, and some search it for its last word. What would mislead them is escaped. */
function plainText(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.slice(0, LONGEST_COMMENT).replace(/[^ -~]|\\|_(?=header)/g, escaped);
}
