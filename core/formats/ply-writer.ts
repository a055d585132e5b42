import { asType, wordsOf } from './arrays';
import type { CacheObject, Sample } from './objects';

/** Neighbouring columns that come from one array. */
interface Columns {
  type: 'float' | 'uint' | 'int' | 'uchar';
  names: string[];
  values: ArrayBufferView;
}

const FACE_BYTES = 13;
const LONGEST_COMMENT = 200;
/** Rows are filled a column at a time, in batches that stay in the processor's cache. */
const BATCH_ROWS = 1024;

/** One sample of one object as a binary PLY file. */
export function encodePly(object: CacheObject, sample: Sample, notes: string[]): Uint8Array {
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
  const header = new TextEncoder().encode(`${lines.join('\n')}\n`);
  const rowBytes = columns.reduce((sum, group) => sum + bytesInRow(group), 0);
  const file = new Uint8Array(header.length + rowBytes * vertices + FACE_BYTES * faces);
  file.set(header);
  fillRows(new DataView(file.buffer, header.length), columns, rowBytes, vertices);

  const faceRows = new DataView(file.buffer, header.length + rowBytes * vertices);
  for (let face = 0; face < faces; face++) faceRows.setUint8(FACE_BYTES * face, 3);
  copyWords(faceRows, 1, FACE_BYTES, wordsOf(sample.indices), 3, 0, faces);
  return file;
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
    columns.push({ type, names: [name], values: asType(sample.attributes[index], type) });
  }
  return columns;
}

const bytesInRow = ({ type, names }: Columns): number => names.length * (type === 'uchar' ? 1 : 4);

function fillRows(rows: DataView, columns: Columns[], rowBytes: number, count: number): void {
  const sources = columns.map(({ type, values }) => (type === 'uchar' ? (values as Uint8Array) : wordsOf(values)));
  for (let first = 0; first < count; first += BATCH_ROWS) {
    const end = Math.min(count, first + BATCH_ROWS);
    let offset = 0;
    for (const [index, source] of sources.entries()) {
      if (source instanceof Uint8Array) copyColors(rows, offset, rowBytes, source, first, end);
      else copyWords(rows, offset, rowBytes, source, columns[index].names.length, first, end);
      offset += bytesInRow(columns[index]);
    }
  }
}

function copyWords(
  rows: DataView,
  offset: number,
  rowBytes: number,
  words: Int32Array,
  width: number,
  first: number,
  end: number,
): void {
  for (let column = 0; column < width; column++) {
    let at = offset + 4 * column + rowBytes * first;
    for (let from = width * first + column; from < width * end; from += width, at += rowBytes) {
      rows.setInt32(at, words[from], true);
    }
  }
}

function copyColors(
  rows: DataView,
  offset: number,
  rowBytes: number,
  colors: Uint8Array,
  first: number,
  end: number,
): void {
  for (let from = 3 * first, at = offset + rowBytes * first; from < 3 * end; from += 3, at += rowBytes) {
    rows.setUint16(at, colors[from] | (colors[from + 1] << 8), true);
    rows.setUint8(at + 2, colors[from + 2]);
  }
}

/** Readers take a header for ASCII, and some search it for its last word. What would mislead them is escaped. */
function plainText(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.slice(0, LONGEST_COMMENT).replace(/[^ -~]|\\|_(?=header)/g, escaped);
}
