import { deflateSync } from 'node:zlib';
import { PRISM_FACES, PRISM_VERTICES } from './mesh-files';

type Packed = Int32Array | Float32Array | Float64Array | BigInt64Array;
export type FbxNode = [name: string, values: (string | number | bigint | Packed)[], ...children: FbxNode[]];
type Properties = Record<string, number | number[]>;

const TICKS_PER_SECOND = 46186158000;
/** Ids are too large for a double, as real ones may be. */
const FIRST_ID = 2n ** 60n;

const propertiesNode = (properties: Properties): FbxNode => [
  'Properties70',
  [],
  ...Object.entries(properties).map(([name, value]): FbxNode => ['P', [name, '', '', 'A', ...[value].flat()]]),
];

/** Builds an FBX document, and saves it in either form. Each call returns an object's id. */
export class FbxBuilder {
  private readonly objects: FbxNode[] = [];
  private readonly connections: FbxNode[] = [];

  constructor(private readonly settings: Properties = {}) {}

  add(type: string, name: string, subtype: string, owner: bigint, properties: Properties = {}, ...children: FbxNode[]) {
    const id = FIRST_ID + BigInt(this.objects.length);
    this.objects.push([type, [id, `${type}::${name}`, subtype], propertiesNode(properties), ...children]);
    this.connect(id, owner);
    return id;
  }

  connect(from: bigint, to: bigint, property?: string) {
    this.connections.push(['C', property ? ['OP', from, to, property] : ['OO', from, to]]);
  }

  model(properties: Properties = {}, parent = 0n) {
    return this.add('Model', 'a: {b}; é', 'Mesh', parent, { InheritType: 1, ...properties });
  }

  prism(model: bigint, ...children: FbxNode[]) {
    const corners = PRISM_FACES.flatMap((face) => face.map((vertex, i) => (i + 1 < face.length ? vertex : ~vertex)));
    const vertices: FbxNode = ['Vertices', [Float64Array.from(PRISM_VERTICES.flat())]];
    return this.add('Geometry', '', 'Mesh', model, {}, ...children, vertices, [
      'PolygonVertexIndex',
      [Int32Array.from(corners)],
    ]);
  }

  /** Adds an animation stack, and returns the id of its layer. */
  take(name: string) {
    return this.add('AnimationLayer', '', '', this.add('AnimationStack', name, '', 0n));
  }

  /** `keys` are values by time in seconds. By default they are linear. */
  animate(
    layer: bigint,
    target: bigint,
    property: string,
    component: string,
    keys: number[][],
    flags = 4,
    data = [0, 0, 0, 0],
  ) {
    const node = this.add('AnimationCurveNode', '', '', layer);
    this.connect(node, target, property);
    const fields: FbxNode[] = [
      ['KeyTime', [BigInt64Array.from(keys, ([time]) => BigInt(time * TICKS_PER_SECOND))]],
      ['KeyValueFloat', [Float32Array.from(keys, ([, value]) => value)]],
      ['KeyAttrFlags', [Int32Array.of(flags)]],
      ['KeyAttrDataFloat', [Float32Array.from(data)]],
      ['KeyAttrRefCount', [Int32Array.of(keys.length)]],
    ];
    this.connect(this.add('AnimationCurve', '', '', 0n, {}, ...fields), node, `d|${component}`);
  }

  text(version = 7400): string {
    return `; FBX project file\n${this.root(version)
      .map((node) => textOf(node, ''))
      .join('')}`;
  }

  binary(version = 7400): Buffer {
    const header = Buffer.concat([Buffer.from('Kaydara FBX Binary  \0\x1a\0'), uint(version, 4)]);
    return Buffer.concat([header, binaryList(this.root(version), header.length, version >= 7500 ? 8 : 4)]);
  }

  private root(version: number): FbxNode[] {
    return [
      ['FBXHeaderExtension', [], ['FBXVersion', [version]]],
      ['GlobalSettings', [], propertiesNode(this.settings)],
      ['Objects', [], ...this.objects],
      ['Connections', [], ...this.connections],
    ];
  }
}

function textOf([name, values, ...children]: FbxNode, indent: string): string {
  const words = values.map((value) => {
    if (typeof value !== 'object') return typeof value === 'string' ? `"${value}"` : String(value);
    const numbers = name === 'KeyAttrDataFloat' ? new Int32Array(value.buffer) : value;
    return `*${value.length} {\n${indent}\ta: ${numbers.join(',')}\n${indent}}`;
  });
  const block =
    children.length > 0 ? ` {\n${children.map((child) => textOf(child, `${indent}\t`)).join('')}${indent}}` : '';
  return `${indent}${name}: ${words.join(', ')}${block}\n`;
}

const uint = (value: number | bigint, bytes: number) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, bytes);

function binaryList(nodes: FbxNode[], start: number, width: number): Buffer {
  const parts: Buffer[] = [];
  let end = start;
  for (const [name, values, ...children] of nodes) {
    const encoded = Buffer.concat(values.map(binaryValue));
    end += 3 * width + 1 + name.length + encoded.length;
    const nested = children.length > 0 ? binaryList(children, end, width) : Buffer.alloc(0);
    end += nested.length;
    const sizes = [end, values.length, encoded.length].map((size) => uint(size, width));
    parts.push(...sizes, uint(name.length, 1), Buffer.from(name), encoded, nested);
  }
  return Buffer.concat([...parts, Buffer.alloc(3 * width + 1)]);
}

function binaryValue(value: FbxNode[1][number]): Buffer {
  const coded = (code: string, ...parts: Buffer[]) => Buffer.concat([Buffer.from(code), ...parts]);
  if (typeof value === 'bigint') return coded('L', uint(value, 8));
  if (typeof value === 'number') return coded('D', Buffer.from(Float64Array.of(value).buffer));
  if (typeof value === 'string') {
    const bytes = Buffer.from(value.replace(/^(\w+)::(.*)/, '$2\0\x01$1'));
    return coded('S', uint(bytes.length, 4), bytes);
  }
  const code = { Int32Array: 'i', Float32Array: 'f', Float64Array: 'd', BigInt64Array: 'l' }[value.constructor.name];
  const isCompressed = value.length > 20;
  const bytes = isCompressed ? deflateSync(value) : Buffer.from(value.buffer);
  return coded(code, uint(value.length, 4), uint(Number(isCompressed), 4), uint(bytes.length, 4), bytes);
}

/** The prism, painted red. In a second its skin carries it 4 along x, while a blend shape doubles its depth. */
export function riggedFbx(): FbxBuilder {
  const fbx = new FbxBuilder({ UnitScaleFactor: 100 });
  const geometry = fbx.prism(fbx.model(), [
    'LayerElementColor',
    [0],
    ['MappingInformationType', ['AllSame']],
    ['Colors', [Float64Array.of(1, 0, 0, 1)]],
  ]);
  const bone = fbx.model({ 'Lcl Translation': [0, 7, 0] });
  const cluster = fbx.add(
    'Deformer',
    '',
    'Cluster',
    fbx.add('Deformer', '', 'Skin', geometry),
    {},
    ['Indexes', [Int32Array.from(PRISM_VERTICES.keys())]],
    ['Weights', [new Float64Array(12).fill(0.5)]],
    ['Transform', [Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -7, 0, 1)]],
  );
  fbx.connect(bone, cluster);
  const channel = fbx.add('Deformer', '', 'BlendShapeChannel', fbx.add('Deformer', '', 'BlendShape', geometry));
  fbx.add('Geometry', '', 'Shape', channel, {}, ...deepening(1));
  const layer = fbx.take('Slide');
  fbx.animate(layer, bone, 'Lcl Translation', 'X', [
    [2, 0],
    [3, 4],
  ]);
  fbx.animate(layer, channel, 'DeformPercent', 'DeformPercent', [
    [2, 0],
    [3, 100],
  ]);
  return fbx;
}

/** The fields of a shape that moves the prism's front face along z. */
export function deepening(by: number): FbxNode[] {
  const front = [6, 7, 8, 9, 10, 11];
  return [
    ['Indexes', [Int32Array.from(front)]],
    ['Vertices', [Float64Array.from(front.flatMap(() => [0, 0, by]))]],
  ];
}
