import { describe, expect, test } from 'vitest';
import { openMesh } from '../../core/formats/mesh';
import { boundsOf } from '../../core/geometry/mesh';
import { deepening, FbxBuilder, type FbxNode, riggedFbx } from '../support/fbx-files';
import { colorsOf, noSiblings, signedVolume } from '../support/meshes';

const open = (content: string | Buffer) => openMesh('a.fbx', Buffer.from(content), noSiblings);

/** The least x y z and then the greatest, at a time in the first take or at rest. */
async function boxOf(content: string | Buffer, time?: number): Promise<number[]> {
  const file = await open(content);
  const { min, max } = boundsOf(file.meshAt(file.findClip(time === undefined ? '' : '1'), time ?? 0).positions);
  return [...min, ...max].map((value) => Number(value.toFixed(4)) + 0);
}

describe.each([
  ['text', (fbx: FbxBuilder) => fbx.text()],
  ['binary 7.4', (fbx: FbxBuilder) => fbx.binary(7400)],
  ['binary 7.5', (fbx: FbxBuilder) => fbx.binary(7500)],
])('%s', (_form, save) => {
  test('has its unit, its colour, and a take that drives a skin and a blend shape', async () => {
    const content = save(riggedFbx());
    const file = await open(content);
    expect(file.model).toMatchObject({ metresPerUnit: 1, upAxis: 'y', clips: [{ name: 'Slide', duration: 1 }] });
    const mesh = file.meshAt(undefined, 0);
    expect(signedVolume(mesh)).toBeCloseTo(3, 9);
    expect(new Set(colorsOf(mesh))).toEqual(new Set([0xffff0000]));
    expect(await boxOf(content, 0.5)).toEqual([2, 0, 0, 4, 2, 1.5]);
    expect(await boxOf(content, 9)).toEqual([4, 0, 0, 6, 2, 2]);
  });

  const THIRDS = new Float32Array(Uint16Array.of(3333, 3333).buffer)[0];
  const LONG_START = new Float32Array(Uint16Array.of(9999, 3333).buffer)[0];
  test.each([
    ['stepped', 0x2, [0, 0, 0, 0], 0.25, 0],
    ['stepped early', 0x102, [0, 0, 0, 0], 0.25, 8],
    ['linear', 0x4, [0, 0, 0, 0], 0.25, 2],
    ['cubic with given slopes', 0x408, [8, -8, THIRDS, 0], 0.5, 6],
    // Halfway along the Bézier curve whose handles are at times 1 and 2/3.
    ['cubic with a weighted handle', 0x1000408, [0, 0, LONG_START, 0], 0.75, 4],
    // From rest to a slope of 8.
    ['automatic and clamped', 0x6108, [0, 0, THIRDS, 0], 0.5, 3],
  ])('a %s curve', async (_kind, flags, data, time, x) => {
    const fbx = new FbxBuilder();
    const model = fbx.model();
    fbx.prism(model);
    fbx.animate(
      fbx.take('a'),
      model,
      'Lcl Translation',
      'X',
      [
        [0, 0],
        [1, 8],
        [2, 16],
      ],
      flags,
      data,
    );
    expect((await boxOf(save(fbx), time))[0]).toBeCloseTo(x, 3);
  });
});

test.each<[string, Record<string, number | number[]>, number[]]>([
  ['x turns before y', { 'Lcl Rotation': [90, 90, 0] }, [0, -1, -2, 2, 0, 0]],
  ['or after it', { 'Lcl Rotation': [90, 90, 0], RotationActive: 1, RotationOrder: 3 }, [0, 0, 0, 1, 2, 2]],
  [
    'a pre-rotation follows',
    { 'Lcl Rotation': [90, 0, 0], RotationActive: 1, PreRotation: [0, 90, 0] },
    [0, -1, -2, 2, 0, 0],
  ],
  ['a post-rotation is undone first', { RotationActive: 1, PostRotation: [0, 0, 90] }, [0, -2, 0, 2, 0, 1]],
  ['a pivot stays put', { 'Lcl Rotation': [0, 0, 180], RotationPivot: [2, 2, 0] }, [2, 2, 0, 4, 4, 1]],
  [
    'geometry moves before it scales',
    { 'Lcl Scaling': [3, 1, 1], GeometricTranslation: [1, 0, 0] },
    [3, 0, 0, 9, 2, 1],
  ],
])('placing a model: %s', async (_rule, properties, box) => {
  const fbx = new FbxBuilder();
  fbx.prism(fbx.model(properties));
  expect(await boxOf(fbx.text())).toEqual(box);
});

test.each([
  ["along the child's axes", 0, [1, 0, 0, 3, 6, 1]],
  ["along the parent's axes", 1, [-3, 0, 0, 3, 2, 1]],
  ['not at all', 2, [1, 0, 0, 3, 2, 1]],
])("a parent's scale is inherited %s", async (_how, InheritType, box) => {
  const fbx = new FbxBuilder();
  const parent = fbx.model({ 'Lcl Scaling': [3, 1, 1] });
  fbx.prism(fbx.model({ InheritType, 'Lcl Translation': [1, 0, 0], 'Lcl Rotation': [0, 0, 90] }, parent));
  expect(await boxOf(fbx.text())).toEqual(box);
});

test.each([
  [10, 3],
  [20, 5],
  [60, 3.5],
  [100, 2],
])('a blend shape at %i%% passes through its in-between', async (DeformPercent, depth) => {
  const fbx = new FbxBuilder();
  const blend = fbx.add('Deformer', '', 'BlendShape', fbx.prism(fbx.model()));
  const stops: FbxNode = ['FullWeights', [Float64Array.of(20, 100)]];
  const channel = fbx.add('Deformer', '', 'BlendShapeChannel', blend, { DeformPercent }, stops);
  for (const by of [4, 1]) fbx.add('Geometry', '', 'Shape', channel, {}, ...deepening(by));
  expect((await boxOf(fbx.binary()))[5]).toBe(depth);
});

function built(change: (fbx: FbxBuilder) => void): FbxBuilder {
  const fbx = new FbxBuilder();
  change(fbx);
  return fbx;
}

const text = riggedFbx().text();

/** With the fields that follow the name "Vertices" and its type changed. */
function withVertices(change: (fields: Buffer) => void): Buffer {
  const bytes = riggedFbx().binary();
  change(bytes.subarray(bytes.indexOf('Verticesd') + 9));
  return bytes;
}

test.each<[string, () => string | Buffer]>([
  ['it is a web page', () => '<html>Not found</html>'],
  ['it is not an FBX file', () => 'Notes on the rig'],
  ['version 6.1, so export it again', () => riggedFbx().binary(6100)],
  ['version 6.1, so export it again', () => riggedFbx().text(6100)],
  ['saved again as text', () => Buffer.from(`\ufeff${riggedFbx().binary().toString('latin1')}`)],
  ['line 24 starts an array that does not hold the 39 numbers', () => text.replace('Vertices: *36', 'Vertices: *39')],
  ['does not hold the 4000000000 numbers', () => text.replace('Vertices: *36', 'Vertices: *4000000000')],
  ['does not hold the values that it declares', () => withVertices((fields) => fields.writeUInt32LE(4e9))],
  ['a compressed array is damaged', () => withVertices((fields) => fields[11 + fields.readUInt32LE(8)]++)],
  ['records nest over 32 deep', () => text + 'a: {'.repeat(100_000)],
  ['a deformer moves vertex 12, but its mesh has 12', () => text.replace('a: 6,7,8', 'a: 12,7,8')],
  ['it holds no faces', () => built((fbx) => fbx.model()).text()],
  [
    'the limit of 500,000 joints and morph targets',
    () =>
      built((fbx) => {
        const geometry = fbx.prism(fbx.model());
        const blend = fbx.add('Deformer', '', 'BlendShape', geometry);
        const channel = fbx.add('Deformer', '', 'BlendShapeChannel', blend);
        for (let repeat = 0; repeat < 1000; repeat++) {
          fbx.connect(blend, geometry);
          fbx.connect(channel, blend);
        }
      }).text(),
  ],
  [
    'form a loop',
    () =>
      built((fbx) => {
        const model = fbx.model();
        fbx.connect(model, fbx.model({}, model));
        fbx.prism(model);
      }).text(),
  ],
  [
    'the limit of 10,000,000 triangles',
    () =>
      built((fbx) => {
        const fan = new Int32Array(100_002).fill(-1, -1);
        const geometry = fbx.prism(fbx.model(), ['PolygonVertexIndex', [fan]]);
        for (let copy = 0; copy < 100; copy++) fbx.connect(geometry, fbx.model());
      }).binary(),
  ],
])('refused: %s', async (cause, content) => {
  await expect(boxOf(content())).rejects.toThrow(cause);
});

test('text reads the same however it was saved', async () => {
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const spaced = text.replaceAll('\t', '    ').replaceAll(',', ', ');
  for (const saved of [`\ufeff${text}`, utf16, Buffer.from(text, 'latin1'), text.replaceAll('\n', '\r'), spaced]) {
    expect(await boxOf(saved, 0.5)).toEqual([2, 0, 0, 4, 2, 1.5]);
  }
});
