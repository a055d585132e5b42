import { SiltError } from '../../errors';
import { Appender } from '../appender';
import { wordsOf } from '../arrays';
import type { ByteSink } from '../sink';
import type { ArrayAttribute, ArrayType, Layer, LayerEncoding, Prim } from './layer';

/** The text lists every frame of one attribute before the next attribute, so it has to wait in memory. */
const MOST_BYTES = 512 * 2 ** 20;
const ELEMENTS_A_PIECE = 4096;

type Pieces = Uint8Array[];
type Text = (string | Uint8Array)[];

const encoder = new TextEncoder();

/** USD's readable encoding, .usda. */
export class UsdText implements LayerEncoding<Pieces> {
  private heldBytes = 0;

  constructor(
    private readonly sink: ByteSink,
    private readonly path: string,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  async store(type: ArrayType, values: ArrayBufferView): Promise<Pieces> {
    const { count, elementAt } = elementsOf(type, values);
    const pieces: Pieces = [];
    for (let first = 0; first < count; first += ELEMENTS_A_PIECE) {
      const length = Math.min(ELEMENTS_A_PIECE, count - first);
      const elements = Array.from({ length }, (_, index) => elementAt(first + index));
      const piece = encoder.encode((first > 0 ? ', ' : '') + elements.join(', '));
      pieces.push(piece);
      this.heldBytes += piece.length;
      if (this.heldBytes > this.mostBytes) {
        throw new SiltError(`${this.path} is too large to write as text: end its name in .usdc instead.`);
      }
    }
    return pieces;
  }

  async finish({ root, prims, documentation, upAxis, numbers }: Layer<Pieces>): Promise<void> {
    const metadata = [
      `doc = ${quoted(documentation)}`,
      `defaultPrim = ${quoted(root)}`,
      `upAxis = ${quoted(upAxis)}`,
      ...Object.entries(numbers).map(([name, value]) => `${name} = ${value}`),
    ];
    const text: Text = [
      `#usda 1.0\n(\n${metadata.map((line) => `  ${line}\n`).join('')})\n\ndef Xform ${quoted(root)}\n{\n`,
      ...prims.flatMap((prim) => primText(prim, numbers.startTimeCode)),
      '}\n',
    ];
    const file = new Appender(this.sink);
    await file.append(text.map((part) => (typeof part === 'string' ? encoder.encode(part) : part)));
    await file.flush();
  }
}

function primText({ name, displayName, type, arrays, tokens }: Prim<Pieces>, firstFrame: number): Text {
  return [
    `  def ${type} ${quoted(name)} (displayName = ${quoted(displayName)})\n  {\n`,
    ...Object.entries(tokens).map(([key, token]) => `    uniform token ${key} = ${quoted(token)}\n`),
    ...arrays.flatMap((array) => arrayText(array, firstFrame)),
    '  }\n',
  ];
}

function arrayText({ name, type, interpolation, values }: ArrayAttribute<Pieces>, firstFrame: number): Text {
  const declaration = `    ${type} ${name}`;
  const metadata = interpolation ? ` (interpolation = ${quoted(interpolation)})\n` : '\n';
  if ('always' in values) return [`${declaration} = [`, ...values.always, `]${metadata}`];
  return [
    `${declaration}${metadata}${declaration}.timeSamples = {\n`,
    ...values.samples.flatMap((pieces, index) => [`      ${firstFrame + index}: [`, ...pieces, '],\n']),
    '    }\n',
  ];
}

function elementsOf(type: ArrayType, values: ArrayBufferView): { count: number; elementAt(index: number): string } {
  const words = wordsOf(values);
  if (type === 'int[]') return { count: words.length, elementAt: (index) => String(words[index]) };
  if (type === 'int64[]') return { count: words.length / 2, elementAt: (index) => String(words[2 * index] >>> 0) };
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  // Nine digits tell any two 32-bit floats apart.
  const float = (at: number): string => String(Number(floats[at].toPrecision(9)));
  if (type === 'float[]') return { count: floats.length, elementAt: float };
  return {
    count: floats.length / 3,
    elementAt: (at) => `(${float(3 * at)}, ${float(3 * at + 1)}, ${float(3 * at + 2)})`,
  };
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
