// Interleaves columns into the rows of a binary PLY file.
import type { AttributeArray } from '../attributes/table';
import { wordsOf } from './arrays';

/** Neighbouring columns that come from one array. There is one name, or three for a vector or a colour. */
export interface PlyColumns {
  type: 'float' | 'uint' | 'int' | 'uchar';
  names: string[];
  values: AttributeArray;
}

/** A property of faces that is a list, with `width` numbers for each corner. */
export interface PlyList {
  type: 'float' | 'int';
  name: string;
  width: number;
  values: AttributeArray;
}

/** Rows are filled a column at a time, in batches that stay in the processor's cache. */
const BATCH_ROWS = 512;

const bytesInRow = ({ type, names }: PlyColumns): number => names.length * (type === 'uchar' ? 1 : 4);
const rowBytesOf = (columns: PlyColumns[]): number => columns.reduce((sum, group) => sum + bytesInRow(group), 0);

/** Rows of a fixed size. Each block that it yields is overwritten by the next. */
export function* tableBlocks(block: Uint8Array, columns: PlyColumns[], count: number): Generator<Uint8Array> {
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

/** Copies values `first` to `end` into consecutive rows. Each layout has its own loop, since a general one is slower. */
type CopyLoop = (
  rows: DataView,
  offset: number,
  rowBytes: number,
  values: ArrayLike<number>,
  first: number,
  end: number,
) => void;

const copyWords: CopyLoop = (rows, offset, rowBytes, words, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setInt32(at, words[from], true);
};

const copyVectors: CopyLoop = (rows, offset, rowBytes, words, first, end) => {
  for (let from = first, at = offset; from < end; from += 3, at += rowBytes) {
    rows.setInt32(at, words[from], true);
    rows.setInt32(at + 4, words[from + 1], true);
    rows.setInt32(at + 8, words[from + 2], true);
  }
};

const copyBytes: CopyLoop = (rows, offset, rowBytes, bytes, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setUint8(at, bytes[from]);
};

const copyColors: CopyLoop = (rows, offset, rowBytes, colors, first, end) => {
  for (let from = first, at = offset; from < end; from += 3, at += rowBytes) {
    rows.setUint16(at, colors[from] | (colors[from + 1] << 8), true);
    rows.setUint8(at + 2, colors[from + 2]);
  }
};

const copyAsFloats: CopyLoop = (rows, offset, rowBytes, numbers, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setFloat32(at, numbers[from], true);
};

const copyAsInts: CopyLoop = (rows, offset, rowBytes, numbers, first, end) => {
  for (let from = first, at = offset; from < end; from++, at += rowBytes) rows.setInt32(at, numbers[from], true);
};

/** Picks the loop for some columns. Values that already have the right type are copied bit for bit. */
function sourceOf({ type, names, values }: PlyColumns): [CopyLoop, ArrayLike<number>] {
  if (type === 'uchar') return [names.length === 3 ? copyColors : copyBytes, values];
  if (values instanceof (type === 'float' ? Float32Array : Uint32Array))
    return [names.length === 3 ? copyVectors : copyWords, wordsOf(values)];
  return [type === 'float' ? copyAsFloats : copyAsInts, values];
}

/** The type that can hold the length of a list on every face. Most readers expect a byte. */
export function lengthTypeOf({ width }: PlyList, mostCorners: number): 'uchar' | 'uint' {
  return width * mostCorners <= 255 ? 'uchar' : 'uint';
}

/** Rows whose size depends on each face's number of corners: its lists, then its columns. */
export function faceRows(
  counts: Uint32Array,
  mostCorners: number,
  lists: PlyList[],
  columns: PlyColumns[],
): Uint8Array {
  const lengthTypes = lists.map((list) => lengthTypeOf(list, mostCorners));
  const listBytes = lists.reduce((sum, { values }) => sum + 4 * (values.length + counts.length), 0);
  const rows = new DataView(new ArrayBuffer(listBytes + rowBytesOf(columns) * counts.length));
  let at = 0;
  const put = (type: PlyColumns['type'], value: number): void => {
    if (type === 'uchar') rows.setUint8(at, value);
    else if (type === 'float') rows.setFloat32(at, value, true);
    else rows.setInt32(at, value, true);
    at += type === 'uchar' ? 1 : 4;
  };
  for (let face = 0, corner = 0; face < counts.length; corner += counts[face++]) {
    for (let list = 0; list < lists.length; list++) {
      const { type, width, values } = lists[list];
      put(lengthTypes[list], width * counts[face]);
      for (let from = width * corner; from < width * (corner + counts[face]); from++) put(type, values[from]);
    }
    for (const { type, names, values } of columns) {
      for (let part = 0; part < names.length; part++) put(type, values[names.length * face + part]);
    }
  }
  return new Uint8Array(rows.buffer, 0, at);
}
