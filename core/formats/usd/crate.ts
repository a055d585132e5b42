import { Appender } from '../appender';
import { bytesOf } from '../arrays';
import { encodeText, f64, joinBytes, u8, u32, u64 } from '../records';
import type { ByteSink } from '../sink';
import { CrateIndex, type CrateSpec, type ValueRef } from './crate-index';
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

/** The signature, then version 0.8.0: the oldest that current releases read without a warning. */
const SIGNATURE = joinBytes([encodeText('PXR-USDC'), Uint8Array.of(0, 8, 0, 0, 0, 0, 0, 0)]);
const HEADER_BYTES = 88;
const WORD_BYTES = 8;
const SECTION_NAME_BYTES = 16;

const TYPE_CODES = {
  int: 3,
  int64: 5,
  float: 8,
  double: 9,
  string: 10,
  token: 11,
  float2: 20,
  int2: 22,
  float3: 24,
  int3: 26,
  float4: 28,
  int4: 30,
  tokenListEdit: 32,
  pathListEdit: 34,
  tokens: 41,
  specifier: 42,
  variability: 44,
  timeSamples: 46,
  doubles: 48,
};
type TypeName = keyof typeof TYPE_CODES;

const IS_ARRAY = 1n << 63n;
const IS_INLINE = 1n << 62n;

const refTo = (type: TypeName, payload: number): ValueRef => (BigInt(TYPE_CODES[type]) << 48n) | BigInt(payload);
const inline = (type: TypeName, value: number): ValueRef => IS_INLINE | refTo(type, value);
const DEFINED = inline('specifier', 0);
const UNIFORM = inline('variability', 1);

/** The flags that open a list edit, which say whether its items replace the list or go in front of it. */
const REPLACE_LIST = 0x03;
const PREPEND_TO_LIST = 0x20;

function elementOf(type: UsdArrayType): [TypeName, bytes: number] {
  const [kind, width] = ARRAY_TYPES[type];
  if (kind === 'int64') return [kind, 8];
  return [width === 1 ? kind : `${kind}${width}`, 4 * width];
}

/** USD's binary encoding, .usdc. Arrays stream out as they arrive, and what refers to them is written last. */
export class UsdCrate implements LayerEncoding<ValueRef> {
  private readonly file: Appender;
  private readonly index = new CrateIndex();

  constructor(private readonly sink: ByteSink) {
    this.file = new Appender(sink);
  }

  async store(type: UsdArrayType, values: ArrayBufferView): Promise<ValueRef> {
    const [element, size] = elementOf(type);
    const count = values.byteLength / size;
    return IS_ARRAY | refTo(element, count === 0 ? 0 : await this.append(u64(count), bytesOf(values)));
  }

  async finish(layer: UsdLayer<ValueRef>): Promise<void> {
    const contents: Uint8Array[] = [];
    for (const [name, bytes] of Object.entries(this.index.encode(await this.layerSpec(layer)))) {
      contents.push(
        encodeText(name.padEnd(SECTION_NAME_BYTES, '\0')),
        u64(await this.append(bytes)),
        u64(bytes.length),
      );
    }
    const contentsOffset = await this.append(u64(contents.length / 3), ...contents);
    await this.file.flush();
    // The header goes last, so that no reader mistakes an interrupted file for a complete one.
    await this.sink.write(joinBytes([SIGNATURE, u64(contentsOffset)]), 0);
  }

  private async layerSpec({ root, documentation, upAxis, numbers }: UsdLayer<ValueRef>): Promise<CrateSpec> {
    const { startTimeCode, endTimeCode } = numbers;
    const frames = Float64Array.from({ length: endTimeCode - startTimeCode + 1 }, (_, index) => startTimeCode + index);
    const times = refTo('doubles', await this.append(u64(frames.length), bytesOf(frames)));
    const top = await this.primSpec(root, times);

    const fields: CrateSpec['fields'] = {
      documentation: this.string(documentation),
      defaultPrim: this.token(root.name),
      upAxis: this.token(upAxis),
      primChildren: await this.names([top]),
    };
    for (const [name, value] of Object.entries(numbers)) fields[name] = refTo('double', await this.append(f64(value)));
    return { kind: 'layer', name: '', fields, children: [top] };
  }

  private async primSpec(prim: Prim<ValueRef>, times: ValueRef): Promise<CrateSpec> {
    const { name, displayName, type, arrays = [], tokens = {}, material } = prim;
    const fields: CrateSpec['fields'] = { specifier: DEFINED, typeName: this.token(type) };
    if (displayName !== undefined) fields.displayName = this.string(displayName);
    const properties = Object.entries(tokens).map(([key, token]): CrateSpec => {
      const fields = { typeName: this.token('token'), variability: UNIFORM, default: this.token(token) };
      return { kind: 'attribute', name: key, fields, children: [] };
    });
    if (material) {
      fields.apiSchemas = await this.listEdit('tokenListEdit', PREPEND_TO_LIST, this.index.token(BINDING_SCHEMA));
      const targetPaths = await this.listEdit('pathListEdit', REPLACE_LIST, this.index.path(material));
      const binding = { variability: UNIFORM, targetPaths };
      properties.push({ kind: 'relationship', name: BINDING_RELATIONSHIP, fields: binding, children: [] });
    }
    for (const array of arrays) properties.push(await this.arraySpec(array, times));
    const children: CrateSpec[] = [];
    for (const child of prim.children ?? []) children.push(await this.primSpec(child, times));
    if (properties.length > 0) fields.properties = await this.names(properties);
    if (children.length > 0) fields.primChildren = await this.names(children);
    return { kind: 'prim', name, fields, children: [...properties, ...children] };
  }

  private async listEdit(type: TypeName, flags: number, item: number): Promise<ValueRef> {
    return refTo(type, await this.append(u8(flags), u64(1), u32(item)));
  }

  private async arraySpec(array: UsdArray<ValueRef>, times: ValueRef): Promise<CrateSpec> {
    const { name, type, interpolation, values } = array;
    const fields: CrateSpec['fields'] = { typeName: this.token(type) };
    if (interpolation) fields.interpolation = this.token(interpolation);
    if ('always' in values) {
      fields.default = values.always;
    } else {
      // Crate puts a relative offset before the times and before the values. Both follow at once, one word further on.
      const head = [u64(WORD_BYTES), u64(times), u64(WORD_BYTES), u64(values.samples.length)];
      fields.timeSamples = refTo(
        'timeSamples',
        await this.append(...head, bytesOf(BigUint64Array.from(values.samples))),
      );
    }
    return { kind: 'attribute', name, fields, children: [] };
  }

  private token(text: string): ValueRef {
    return inline('token', this.index.token(text));
  }

  private string(text: string): ValueRef {
    return inline('string', this.index.string(text));
  }

  private async names(specs: CrateSpec[]): Promise<ValueRef> {
    const tokens = Uint32Array.from(specs, ({ name }) => this.index.token(name));
    return refTo('tokens', await this.append(u64(tokens.length), bytesOf(tokens)));
  }

  /** Aligned, so that readers can use an array where it lies in the mapped file. */
  private async append(...parts: Uint8Array[]): Promise<number> {
    const { size } = this.file;
    await this.file.append([
      new Uint8Array(size === 0 ? HEADER_BYTES : (WORD_BYTES - (size % WORD_BYTES)) % WORD_BYTES),
    ]);
    return this.file.append(parts);
  }
}
