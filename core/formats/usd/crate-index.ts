// The index at the end of a crate file: its tokens, and each spec with its path and its fields.

import { bytesOf } from '../arrays';
import { encodeText, joinBytes, u8, u64 } from '../records';

/** A value's type and flags in the top 16 bits, over the value itself or its offset in the file. */
export type ValueRef = bigint;

const SPEC_KINDS = { attribute: 1, prim: 6, layer: 7, relationship: 8 } as const;

export interface CrateSpec {
  kind: keyof typeof SPEC_KINDS;
  name: string;
  fields: Record<string, ValueRef>;
  children: CrateSpec[];
}

const END_OF_FIELDS = -1;
/** Codes for what follows a path in the list. A path with both a child and a sibling stores the distance to the sibling. */
const JUMPS = { nowhere: -2, childIsNext: -1, siblingIsNext: 0 };

export class CrateIndex {
  /** A property's name is stored negated, so the first token cannot be one. */
  private readonly tokens = new Map([['', 0]]);
  private readonly paths = new Map([['', 0]]);
  private readonly strings: number[] = [];

  token(text: string): number {
    if (!this.tokens.has(text)) this.tokens.set(text, this.tokens.size);
    return this.tokens.get(text) as number;
  }

  /** The number of a path such as /a/b, which must be that of a spec by the time the index is encoded. */
  path(text: string): number {
    if (!this.paths.has(text)) this.paths.set(text, this.paths.size);
    return this.paths.get(text) as number;
  }

  string(text: string): number {
    return this.strings.push(this.token(text)) - 1;
  }

  /** The sections by name. */
  encode(layer: CrateSpec): Record<string, Uint8Array> {
    const rows = depthFirst(layer, '', false);
    const specs = rows.map(({ spec }) => spec);
    const fields = specs.flatMap((spec) => Object.entries(spec.fields));
    const fieldNames = fields.map(([name]) => this.token(name));
    const pathNames = specs.map((spec) => (isProperty(spec) ? -this.token(spec.name) : this.token(spec.name)));

    const fieldSets: number[] = [];
    const fieldSetStarts: number[] = [];
    let field = 0;
    for (const spec of specs) {
      fieldSetStarts.push(fieldSets.length);
      fieldSets.push(...Object.keys(spec.fields).map(() => field++), END_OF_FIELDS);
    }
    const tokens = encodeText([...this.tokens.keys()].map((token) => `${token}\0`).join(''));
    const values = bytesOf(BigUint64Array.from(fields, ([, value]) => value));
    const count = u64(specs.length);
    const paths = integers(rows.map(({ path }) => this.path(path)));
    const kinds = integers(specs.map(({ kind }) => SPEC_KINDS[kind]));
    return {
      TOKENS: joinBytes([u64(this.tokens.size), u64(tokens.length), compressed(tokens)]),
      STRINGS: joinBytes([u64(this.strings.length), bytesOf(Uint32Array.from(this.strings))]),
      FIELDS: joinBytes([u64(fields.length), integers(fieldNames), compressed(values)]),
      FIELDSETS: joinBytes([u64(fieldSets.length), integers(fieldSets)]),
      PATHS: joinBytes([count, count, paths, integers(pathNames), integers(rows.map(({ jump }) => jump))]),
      SPECS: joinBytes([count, paths, integers(fieldSetStarts), kinds]),
    };
  }
}

const isProperty = ({ kind }: CrateSpec): boolean => kind === 'attribute' || kind === 'relationship';

function depthFirst(
  spec: CrateSpec,
  path: string,
  hasSibling: boolean,
): { spec: CrateSpec; path: string; jump: number }[] {
  const below = spec.children.flatMap((child, index) =>
    depthFirst(child, `${path}${isProperty(child) ? '.' : '/'}${child.name}`, index + 1 < spec.children.length),
  );
  if (below.length === 0) return [{ spec, path, jump: hasSibling ? JUMPS.siblingIsNext : JUMPS.nowhere }];
  return [{ spec, path, jump: hasSibling ? below.length + 1 : JUMPS.childIsNext }, ...below];
}

/**
 * Crate's coding of integers stores the differences between neighbours: first the most common one (unused here), then
 * two bits for each that give its size (always 32 bits here), then the differences themselves.
 */
function integers(values: number[]): Uint8Array {
  const widths = new Uint8Array(Math.ceil(values.length / 4)).fill(0xff);
  const differences = Int32Array.from(values, (value, index) => value - (values[index - 1] ?? 0));
  return compressed(joinBytes([new Uint8Array(4), widths, bytesOf(differences)]));
}

/**
 * The format demands LZ4. An index is small, so it is left uncompressed, as a single run of literal bytes. Before that
 * come the total size, and a zero which says that there is only one block.
 */
function compressed(bytes: Uint8Array): Uint8Array {
  const beyond = bytes.length - 15;
  const length = beyond < 0 ? [bytes.length << 4] : [0xf0, ...Array(Math.floor(beyond / 255)).fill(255), beyond % 255];
  return joinBytes([u64(1 + length.length + bytes.length), u8(0), Uint8Array.from(length), bytes]);
}
