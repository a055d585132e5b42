import { joinBytes, type RecordReader, sizedText, type UintBytes, u32 } from '../records';
import { formatMetadata, INLINE_METADATA, type Metadata } from './metadata';

/** Alembic's names for its value types, in the order of their codes. */
const VALUE_TYPES = [
  'bool_t',
  'uint8_t',
  'int8_t',
  'uint16_t',
  'int16_t',
  'uint32_t',
  'int32_t',
  'uint64_t',
  'int64_t',
  'float16_t',
  'float32_t',
  'float64_t',
  'string',
  'wstring',
] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** Each stored sample starts with a digest of its values, and each object ends with two of its contents. */
export const KEY_BYTES = 16;

export interface CompoundHeader {
  kind: 'compound';
  name: string;
  metadata: Metadata;
}

export interface PropertyDeclaration {
  kind: 'scalar' | 'array';
  name: string;
  metadata: Metadata;
  type: ValueType;
  /** Values in one element: 3 for a position. */
  extent: number;
}

export interface SampledHeader extends PropertyDeclaration {
  samples: number;
  /** Whether all samples are equal. Readers trust this flag, and never compare the samples. */
  constant: boolean;
  samplingIndex: number;
}

export type PropertyHeader = CompoundHeader | SampledHeader;

// A header starts with a u32 of bit fields. Code 3 is an array whose samples all have one element.
const KINDS = ['compound', 'scalar', 'array', 'array'] as const;
const FIELD_SIZES: UintBytes[] = [1, 2, 4];
const FIELD_SIZE_SHIFT = 2;
const TYPE_SHIFT = 4;
const HAS_SAMPLING = 1 << 8;
const HAS_CHANGED_RANGE = 1 << 9;
const CONSTANT = 1 << 11;
const EXTENT_SHIFT = 12;
const METADATA_SHIFT = 20;

export function encodePropertyHeader(header: PropertyHeader): Uint8Array {
  let info =
    KINDS.indexOf(header.kind) | (FIELD_SIZES.indexOf(4) << FIELD_SIZE_SHIFT) | (INLINE_METADATA << METADATA_SHIFT);
  const numbers: number[] = [];
  if (header.kind !== 'compound') {
    info |= (VALUE_TYPES.indexOf(header.type) << TYPE_SHIFT) | (header.extent << EXTENT_SHIFT) | HAS_SAMPLING;
    if (header.constant) info |= CONSTANT;
    numbers.push(header.samples, header.samplingIndex);
  }
  return joinBytes([
    u32(info),
    ...numbers.map(u32),
    sizedText(header.name),
    sizedText(formatMetadata(header.metadata)),
  ]);
}

/** Returns null for a header with a code that the format does not define. */
export function decodePropertyHeader(
  fields: RecordReader,
  readMetadata: (index: number, lengthBytes: UintBytes) => Metadata,
): PropertyHeader | null {
  const info = fields.uint(4);
  const kind = KINDS[info & 3];
  const size = FIELD_SIZES.at((info >>> FIELD_SIZE_SHIFT) & 3);
  const type = VALUE_TYPES.at((info >>> TYPE_SHIFT) & 15);
  if (!size || !type) return null;
  const label = () => ({ name: fields.sizedText(size), metadata: readMetadata((info >>> METADATA_SHIFT) & 255, size) });
  if (kind === 'compound') return { kind, ...label() };

  const samples = fields.uint(size);
  if (info & HAS_CHANGED_RANGE) fields.bytes(2 * size);
  const samplingIndex = info & HAS_SAMPLING ? fields.uint(size) : 0;
  const extent = (info >>> EXTENT_SHIFT) & 255;
  return { kind, type, extent, samples, constant: (info & CONSTANT) !== 0, samplingIndex, ...label() };
}
