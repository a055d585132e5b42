// Conversions of a frame's arrays for the writers. They are plain loops, since a frame has millions of values.
import type { AttributeArray, AttributeHeader } from '../attributes/table';
import { UNPAINTED } from '../geometry/color';
import type { Sample } from './objects';
import { type Allocate, floatsIn, fresh } from './scratch';

export const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** The whole 32-bit words of a view, copied only if they are not aligned. */
export function wordsOf(view: ArrayBufferView): Int32Array {
  const { buffer, byteOffset } = view.byteOffset % 4 === 0 ? view : new Uint8Array(bytesOf(view));
  return new Int32Array(buffer, byteOffset, Math.floor(view.byteLength / 4));
}

export function sameBytes(first: ArrayBufferView | undefined, second: ArrayBufferView): boolean {
  if (first?.byteLength !== second.byteLength) return false;
  if (first.buffer === second.buffer && first.byteOffset === second.byteOffset) return true;
  const [these, those] = [wordsOf(first), wordsOf(second)];
  if (!sameWords(these, those)) return false;
  const rest = bytesOf(second).subarray(those.byteLength);
  return rest.every((byte, index) => byte === bytesOf(first)[these.byteLength + index]);
}

function sameWords(these: Int32Array, those: Int32Array): boolean {
  for (let index = 0; index < these.length; index++) if (these[index] !== those[index]) return false;
  return true;
}

/** The least x y z, then the greatest. With no points these are +`largest` and -`largest`, which means an empty box. */
export function boxOf(positions: Float32Array, largest: number): Float64Array {
  let [lowX, lowY, lowZ, highX, highY, highZ] = [largest, largest, largest, -largest, -largest, -largest];
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    if (x < lowX) lowX = x;
    if (x > highX) highX = x;
    if (y < lowY) lowY = y;
    if (y > highY) highY = y;
    if (z < lowZ) lowZ = z;
    if (z > highZ) highZ = z;
  }
  return Float64Array.of(lowX, lowY, lowZ, highX, highY, highZ);
}

export function boxOfSample({ positions, facts }: Pick<Sample, 'positions' | 'facts'>, largest: number): Float64Array {
  const known = facts?.get(positions)?.box;
  return known?.every(Number.isFinite) ? Float64Array.from(known) : boxOf(positions, largest);
}

export function scaled(values: Float32Array, factor: number, allocate: Allocate = fresh): Float32Array {
  if (factor === 1) return values;
  const result = floatsIn(allocate, values.length);
  for (let index = 0; index < values.length; index++) result[index] = factor * values[index];
  return result;
}

/** `selectValues` for x y z triples. It is several times faster, since it meets only one type of array. */
export function selectVectors(vectors: Float32Array, indices: Uint32Array): Float32Array {
  const result = new Float32Array(3 * indices.length);
  for (let index = 0, to = 0; index < indices.length; index++, to += 3) {
    const from = 3 * indices[index];
    result[to] = vectors[from];
    result[to + 1] = vectors[from + 1];
    result[to + 2] = vectors[from + 2];
  }
  return result;
}

/** Colours are written as three numbers, however they are stored. */
export const writtenWidth = ({ role, width }: AttributeHeader): number => (role === 'color' ? 3 : width);

export const isWrittenAsFloats = ({ role, storage }: AttributeHeader): boolean =>
  role === 'color' || storage === 'float32';

/** An attribute as Alembic and USD hold it: in 32-bit floats or integers, with linear colours. */
export function writtenValues(
  header: AttributeHeader,
  values: AttributeArray,
  allocate: Allocate,
): Float32Array | Int32Array {
  if (header.role === 'color') return linearColors(colorBytes(values), allocate);
  if (header.storage !== 'float32') return new Int32Array(values);
  return values instanceof Float32Array ? values : new Float32Array(values);
}

/** Three sRGB bytes for each colour. Unpainted places become white, which leaves a material's own colour as it is. */
export function colorBytes(colors: AttributeArray): Uint8Array {
  if (colors instanceof Uint8Array) return colors;
  const bytes = new Uint8Array(3 * colors.length);
  for (let index = 0; index < colors.length; index++) {
    const color = colors[index] === UNPAINTED ? 0xffffff : colors[index];
    bytes[3 * index] = color >>> 16;
    bytes[3 * index + 1] = color >>> 8;
    bytes[3 * index + 2] = color;
  }
  return bytes;
}

/** 64-bit integers as their two halves, to avoid making a BigInt for every particle. */
export function widenTo64Bits(values: Uint32Array, allocate: Allocate): Uint32Array {
  const halves = new Uint32Array(allocate(8 * values.length), 0, 2 * values.length);
  for (let index = 0; index < values.length; index++) {
    halves[2 * index] = values[index];
    halves[2 * index + 1] = 0;
  }
  return halves;
}

const LINEAR_OF_SRGB_BYTE = Float32Array.from({ length: 256 }, (_, byte) => {
  const encoded = byte / 255;
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
});

function linearColors(srgb: Uint8Array, allocate: Allocate): Float32Array {
  const linear = floatsIn(allocate, srgb.length);
  // Copying the floats as integers avoids converting each to a double and back.
  const [table, words] = [wordsOf(LINEAR_OF_SRGB_BYTE), wordsOf(linear)];
  for (let at = 0; at < srgb.length; at += 3) {
    words[at] = table[srgb[at]];
    words[at + 1] = table[srgb[at + 1]];
    words[at + 2] = table[srgb[at + 2]];
  }
  return linear;
}
