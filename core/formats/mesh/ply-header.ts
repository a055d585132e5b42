import { SiltError } from '../../errors';
import { type Lines, quoted } from './lines';

export interface PlyScalar {
  bytes: number;
  isFloat?: boolean;
  read(view: DataView, at: number, littleEndian: boolean): number;
}

export interface PlyProperty {
  name: string;
  type: PlyScalar;
  /** Present for a list. */
  lengthType?: PlyScalar;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

export interface PlyHeader {
  format: (typeof FORMATS)[number];
  elements: PlyElement[];
}

export const LONGEST_HEADER = 1 << 20;

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

const SCALARS: (PlyScalar & { names: string[] })[] = [
  { names: ['char', 'int8'], bytes: 1, read: (view, at) => view.getInt8(at) },
  { names: ['uchar', 'uint8'], bytes: 1, read: (view, at) => view.getUint8(at) },
  { names: ['short', 'int16'], bytes: 2, read: (view, at, little) => view.getInt16(at, little) },
  { names: ['ushort', 'uint16'], bytes: 2, read: (view, at, little) => view.getUint16(at, little) },
  { names: ['int', 'int32'], bytes: 4, read: (view, at, little) => view.getInt32(at, little) },
  { names: ['uint', 'uint32'], bytes: 4, read: (view, at, little) => view.getUint32(at, little) },
  { names: ['float', 'float32'], bytes: 4, isFloat: true, read: (view, at, little) => view.getFloat32(at, little) },
  { names: ['double', 'float64'], bytes: 8, isFloat: true, read: (view, at, little) => view.getFloat64(at, little) },
];

/** Reads up to and including "end_header". Unknown lines pass as comments, as old exporters meant them. */
export function readPlyHeader(lines: Lines): PlyHeader {
  if (lines.next()?.[0].toLowerCase() !== 'ply') throw new SiltError('it does not start with "ply"');
  let format: PlyHeader['format'] | undefined;
  const elements: PlyElement[] = [];
  for (let words = lines.next(); words; words = lines.next()) {
    const [keyword, ...rest] = words.map((word) => word.toLowerCase());
    if (keyword === 'format') format = FORMATS.find((known) => known === rest[0]);
    else if (keyword === 'element') {
      if (!/^\d+$/.test(rest[1] ?? '')) throw lines.error('declares an element with no valid count');
      elements.push({ name: rest[0], count: Number(rest[1]), properties: [] });
    } else if (keyword === 'property') {
      const element = elements.at(-1);
      if (!element) throw lines.error('declares a property before any element');
      element.properties.push(readProperty(rest, lines));
    } else if (keyword === 'end_header') {
      if (!format) throw new SiltError(`its header names none of the formats ${FORMATS.join(', ')}`);
      return { format, elements };
    }
  }
  throw new SiltError('it is cut short before "end_header"');
}

/** The offset at which a binary file's data starts. */
export function endOfHeader(opening: Uint8Array): number {
  // One character for each byte, so that an offset in the text is an offset in the file.
  const end = /[\r\n][ \t]*end_header[ \t]*(\r\n|\n|\r)/i.exec(new TextDecoder('latin1').decode(opening));
  if (!end) throw new SiltError('it is cut short after its header');
  return end.index + end[0].length;
}

function readProperty(words: string[], lines: Lines): PlyProperty {
  const isList = words[0] === 'list';
  if (words.length < (isList ? 4 : 2)) throw lines.error('is cut short');
  const scalar = (name: string): PlyScalar => {
    const found = SCALARS.find(({ names }) => names.includes(name));
    if (!found) throw lines.error(`has the unknown type ${quoted(name)}`);
    return found;
  };
  if (isList) return { name: words[3], type: scalar(words[2]), lengthType: scalar(words[1]) };
  return { name: words[1], type: scalar(words[0]) };
}
