import { Appender } from '../appender';
import { bytesOf } from '../arrays';
import { encodeText, f64, joinBytes, u64 } from '../records';
import type { ByteSink } from '../sink';
import { CrateIndex, type Spec, type ValueRef } from './crate-index';
import type { ArrayAttribute, ArrayType, Layer, LayerEncoding, Prim } from './layer';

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
  float3: 24,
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

function elementOf(type: ArrayType): [TypeName, bytes: number] {
  if (type === 'int64[]') return ['int64', 8];
  if (type === 'int[]') return ['int', 4];
  return type === 'float[]' ? ['float', 4] : ['float3', 12];
}

/** USD's binary encoding, .usdc. Arrays stream out as they arrive, and what refers to them is written last. */
export class UsdCrate implements LayerEncoding<ValueRef> {
  private readonly file: Appender;
  private readonly index = new CrateIndex();

  constructor(private readonly sink: ByteSink) {
    this.file = new Appender(sink);
  }

  async store(type: ArrayType, values: ArrayBufferView): Promise<ValueRef> {
    const [element, size] = elementOf(type);
    const count = values.byteLength / size;
    return IS_ARRAY | refTo(element, count === 0 ? 0 : await this.append(u64(count), bytesOf(values)));
  }

  async finish(layer: Layer<ValueRef>): Promise<void> {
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
    // The header goes last, so that no reader takes an interrupted file for a whole one.
    await this.sink.write(joinBytes([SIGNATURE, u64(contentsOffset)]), 0);
  }

  private async layerSpec({ root, prims, documentation, upAxis, numbers }: Layer<ValueRef>): Promise<Spec> {
    const { startTimeCode, endTimeCode } = numbers;
    const frames = Float64Array.from({ length: endTimeCode - startTimeCode + 1 }, (_, index) => startTimeCode + index);
    const times = refTo('doubles', await this.append(u64(frames.length), bytesOf(frames)));
    const children: Spec[] = [];
    for (const prim of prims) children.push(await this.primSpec(prim, times));
    const rootFields = { specifier: DEFINED, typeName: this.token('Xform'), primChildren: await this.names(children) };
    const top: Spec = { kind: 'prim', name: root, fields: rootFields, children };

    const fields: Spec['fields'] = {
      documentation: this.string(documentation),
      defaultPrim: this.token(root),
      upAxis: this.token(upAxis),
      primChildren: await this.names([top]),
    };
    for (const [name, value] of Object.entries(numbers)) fields[name] = refTo('double', await this.append(f64(value)));
    return { kind: 'layer', name: '', fields, children: [top] };
  }

  private async primSpec({ name, displayName, type, arrays, tokens }: Prim<ValueRef>, times: ValueRef): Promise<Spec> {
    const children = Object.entries(tokens).map(([key, token]): Spec => {
      const fields = { typeName: this.token('token'), variability: UNIFORM, default: this.token(token) };
      return { kind: 'attribute', name: key, fields, children: [] };
    });
    for (const array of arrays) children.push(await this.arraySpec(array, times));
    const fields = {
      specifier: DEFINED,
      typeName: this.token(type),
      displayName: this.string(displayName),
      properties: await this.names(children),
    };
    return { kind: 'prim', name, fields, children };
  }

  private async arraySpec(array: ArrayAttribute<ValueRef>, times: ValueRef): Promise<Spec> {
    const { name, type, interpolation, values } = array;
    const fields: Spec['fields'] = { typeName: this.token(type) };
    if (interpolation) fields.interpolation = this.token(interpolation);
    if ('always' in values) {
      fields.default = values.always;
    } else {
      // The times and the values each follow a distance to skip, which here is only the distance's own size.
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

  private async names(specs: Spec[]): Promise<ValueRef> {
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
