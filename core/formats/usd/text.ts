import { SiltError } from '../../errors';
import { Appender } from '../appender';
import { wordsOf } from '../arrays';
import type { ByteSink } from '../sink';
import {
  ARRAY_TYPES,
  BINDING_RELATIONSHIP,
  BINDING_SCHEMA,
  type LayerEncoding,
  type Prim,
  type UsdArray,
  type UsdArrayType,
  type UsdLayer,
} from './layer';

/** The text lists every frame of one attribute before the next attribute, so all of it is held in memory until the end. */
const MAX_BYTES = 512 * 2 ** 20;
const ELEMENTS_PER_CHUNK = 4096;

type TextChunks = Uint8Array[];
type TextParts = (string | Uint8Array)[];

const encoder = new TextEncoder();

/** USD's readable encoding, .usda. */
export class UsdText implements LayerEncoding<TextChunks> {
  private heldBytes = 0;

  constructor(
    private readonly sink: ByteSink,
    private readonly path: string,
    private readonly maxBytes = MAX_BYTES,
  ) {}

  async store(type: UsdArrayType, values: ArrayBufferView): Promise<TextChunks> {
    const { count, elementAt } = elementsOf(type, values);
    const chunks: TextChunks = [];
    for (let first = 0; first < count; first += ELEMENTS_PER_CHUNK) {
      const length = Math.min(ELEMENTS_PER_CHUNK, count - first);
      const elements = Array.from({ length }, (_, index) => elementAt(first + index));
      const chunk = encoder.encode((first > 0 ? ', ' : '') + elements.join(', '));
      chunks.push(chunk);
      this.heldBytes += chunk.length;
      if (this.heldBytes > this.maxBytes) {
        throw new SiltError(`${this.path} is too large to write as text: end its name in .usdc instead.`);
      }
    }
    return chunks;
  }

  async finish({ root, documentation, upAxis, numbers }: UsdLayer<TextChunks>): Promise<void> {
    const metadata = [
      `doc = ${quoted(documentation)}`,
      `defaultPrim = ${quoted(root.name)}`,
      `upAxis = ${quoted(upAxis)}`,
      ...Object.entries(numbers).map(([name, value]) => `${name} = ${value}`),
    ];
    const text: TextParts = [
      `#usda 1.0\n(\n${metadata.map((line) => `  ${line}\n`).join('')})\n\n`,
      ...primText(root, numbers.startTimeCode, ''),
    ];
    const file = new Appender(this.sink);
    await file.append(text.map((part) => (typeof part === 'string' ? encoder.encode(part) : part)));
    await file.flush();
  }
}

function primText(prim: Prim<TextChunks>, firstFrame: number, indent: string): TextParts {
  const { name, displayName, type, arrays = [], tokens = {}, material, children = [] } = prim;
  const metadata = [
    ...(displayName === undefined ? [] : [`displayName = ${quoted(displayName)}`]),
    ...(material ? [`prepend apiSchemas = [${quoted(BINDING_SCHEMA)}]`] : []),
  ];
  const inner = `${indent}  `;
  return [
    `${indent}def ${type} ${quoted(name)}${metadata.length > 0 ? ` (${metadata.join('; ')})` : ''}\n${indent}{\n`,
    ...Object.entries(tokens).map(([key, token]) => `${inner}uniform token ${key} = ${quoted(token)}\n`),
    ...(material ? [`${inner}rel ${BINDING_RELATIONSHIP} = <${material}>\n`] : []),
    ...arrays.flatMap((array) => arrayText(array, firstFrame, inner)),
    ...children.flatMap((child) => primText(child, firstFrame, inner)),
    `${indent}}\n`,
  ];
}

function arrayText(array: UsdArray<TextChunks>, firstFrame: number, indent: string): TextParts {
  const { name, type, interpolation, values } = array;
  const declaration = `${indent}${type} ${name}`;
  const metadata = interpolation ? ` (interpolation = ${quoted(interpolation)})\n` : '\n';
  if ('always' in values) return [`${declaration} = [`, ...values.always, `]${metadata}`];
  return [
    `${declaration}${metadata}${declaration}.timeSamples = {\n`,
    ...values.samples.flatMap((chunks, index) => [`${indent}  ${firstFrame + index}: [`, ...chunks, '],\n']),
    `${indent}}\n`,
  ];
}

function elementsOf(type: UsdArrayType, values: ArrayBufferView): { count: number; elementAt(index: number): string } {
  const [kind, width] = ARRAY_TYPES[type];
  const words = wordsOf(values);
  if (kind === 'int64') return { count: words.length / 2, elementAt: (index) => String(words[2 * index] >>> 0) };
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  // Nine digits tell any two 32-bit floats apart.
  const numberAt = (at: number): string => String(kind === 'int' ? words[at] : Number(floats[at].toPrecision(9)));
  const tupleAt = (index: number): string => {
    let text = numberAt(width * index);
    for (let part = 1; part < width; part++) text += `, ${numberAt(width * index + part)}`;
    return `(${text})`;
  };
  return { count: words.length / width, elementAt: width === 1 ? numberAt : tupleAt };
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
