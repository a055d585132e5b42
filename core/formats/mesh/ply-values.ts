import { SiltError } from '../../errors';
import type { Lines } from './lines';
import type { PlyScalar } from './ply-header';

/** The body of a PLY file, one value after another. */
export interface PlyValues {
  read(type: PlyScalar): number;
  /** For a value that the mesh can do without: NaN if it is no number. */
  readLeniently(type: PlyScalar): number;
  /** Called after each vertex, face or other record. */
  endRecord(): void;
  isExhausted(): boolean;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: old DOS programs end a file with Ctrl-Z.
const END_OF_FILE = /\x1a/;

export const cutShort = (): SiltError => new SiltError('it is cut short, with less data than its header declares');

export function textValues(lines: Lines): PlyValues {
  let words: string[] | undefined;
  let used = 0;
  const nextWord = (): string => {
    words ??= lines.next();
    if (!words) throw cutShort();
    if (used === words.length) throw lines.error('is cut short');
    return words[used++];
  };
  return {
    read: () => lines.number(nextWord()),
    readLeniently: () => Number(nextWord()),
    endRecord() {
      if (words && used < words.length) throw lines.error('has more values than the header declares');
      words = undefined;
      used = 0;
    },
    isExhausted: () => !lines.next(END_OF_FILE),
  };
}

export function binaryValues(body: Uint8Array, littleEndian: boolean): PlyValues {
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  let offset = 0;
  const advance = ({ bytes }: PlyScalar): number => {
    offset += bytes;
    if (offset > body.length) throw cutShort();
    return offset - bytes;
  };
  const read = (type: PlyScalar): number => type.read(view, advance(type), littleEndian);
  return {
    read,
    readLeniently: read,
    endRecord() {},
    // Some writers add a line ending or padding.
    isExhausted: () => body.subarray(offset).every((byte) => byte === 0 || byte === 0x0a || byte === 0x0d),
  };
}
