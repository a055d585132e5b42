import type { GLTF } from '@gltf-transform/core';
import { describe, expect, test } from 'vitest';
import { type ArchiveObject, ArchiveWriter } from '../../core/formats/alembic/archive-writer';
import type { ValueType } from '../../core/formats/alembic/property-header';
import { openMesh } from '../../core/formats/mesh';
import { boundsOfMesh } from '../../core/geometry/mesh';
import { FbxBuilder, type FbxNode } from '../support/fbx-files';
import { prismBinaryStl, prismGltf, prismTextStl } from '../support/mesh-files';
import { facesOf, noSiblings } from '../support/meshes';
import { RecordingSink } from '../support/particle-files';

async function read(name: string, content: string | Buffer) {
  const file = await openMesh(name, Buffer.from(content), noSiblings);
  const mesh = file.meshAt(undefined, 0);
  const faces = facesOf(mesh);
  return {
    mesh,
    warnings: file.warnings,
    names: (mesh.attributes ?? []).map((column) => column.name),
    byCorner: (column: string) => faces.map((corners) => corners.flatMap(({ values }) => values[column])),
    byFace: (column: string) => faces.map(([{ values }]) => values[column]),
  };
}

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';

describe('OBJ', () => {
  test('faces may have UVs, normals, both or neither', async () => {
    const faces = 'f 1/1 2/2 3/-1\nf 1/1 2/1\nf 1//1 3//1 4//-1\nf 1/2/1 2/2/1 3/2/2 4/1/1\nf 3 2 1\n';
    const values = 'vt 0.25 0.5 0\nvt 0.75\nvn 2 0 0\n';
    const { byCorner, warnings } = await read('a.obj', `${SQUARE}${values}${faces}vn nan nan nan\n`);
    expect(byCorner('uv')).toEqual([
      [0.25, 0.5, 0.75, 0, 0.75, 0],
      [0, 0, 0, 0, 0, 0],
      [0.75, 0, 0.75, 0, 0.75, 0, 0.25, 0.5],
      [0, 0, 0, 0, 0, 0],
    ]);
    expect(byCorner('normal').map(String)).toEqual([
      '0,0,1,0,0,1,0,0,1',
      '1,0,0,1,0,0,1,0,0',
      '1,0,0,1,0,0,0,0,1,1,0,0',
      '0,0,-1,0,0,-1,0,0,-1',
    ]);
    expect(warnings).toEqual([]);
  });

  test('a name holds until the next, and may be any text', async () => {
    const lines = ['o Tür 1', 'g unused', 'g left arm # note', 'usemtl Material #25', 'g __proto__', 'g left arm', 'g'];
    const text = SQUARE + lines.map((line) => `${line}\n${line === 'g unused' ? '' : 'f 1 2 3\n'}`).join('');
    const { mesh, byFace } = await read('a.obj', text);
    expect(byFace('group')).toEqual(['', 'left arm', 'left arm', '__proto__', 'left arm', '']);
    expect(mesh.attributes[0].categories).toEqual(['', 'left arm', '__proto__']);
    expect(byFace('materialName')).toEqual(['', '', ...Array(4).fill('Material #25')]);
    expect(new Set(byFace('objectName'))).toEqual(new Set(['Tür 1']));
  });

  test.each([
    ['vt 0 0\nf 1/1/1 2/9/1 3/1/1', 'line 7 uses UV 9, but the file has 1'],
    ['vt 0 0\nf 1/1/1 2/-2/1 3/1/1', 'line 7 counts back 2 UVs, but 1 precede it'],
    ['vt 0,5 0\nf 1/1/1 2/1/1 3/1/1', 'line 6 has "0,5" where a finite number belongs'],
    ['vt 1e99 0\nf 1/1/1 2/1/1 3/1/1', 'one of them is not a finite number'],
  ])('broken UVs cost only a warning: %j', async (lines, cause) => {
    const { names, warnings } = await read('a.obj', `${SQUARE}vn 0 0 1\n${lines}\n`);
    expect([names, warnings]).toEqual([['normal'], [`The file's UVs are left out: ${cause}.`]]);
  });

  test('a name in an old code page gets a warning', async () => {
    const { warnings } = await read('a.obj', Buffer.from(`${SQUARE}g Tür\nf 1 2 3\n`, 'latin1'));
    expect(warnings).toEqual([expect.stringContaining('not in UTF-8')]);
  });

  test('a loose vertex keeps its place, counts for no bounds, and need not be finite', async () => {
    const { mesh } = await read('a.obj', `v 1e99 5 5\n${SQUARE}f 2 3 4 5\n`);
    expect([...mesh.positions.subarray(0, 3), ...mesh.polygons.vertices]).toEqual([0, 5, 5, 1, 2, 3, 4]);
    expect(boundsOfMesh(mesh)).toEqual({ min: [0, 0, 0], max: [1, 1, 0] });
  });
});

describe('PLY', () => {
  const ply = (uvs: string, nx = '0') =>
    [
      'ply\nformat ascii 1.0\nelement vertex 3',
      ...['x', 'y', 'z', 'nx', 'ny', 'nz'].map((name) => `property float ${name}`),
      'element face 2\nproperty list uchar int vertex_indices\nproperty list uchar float texcoord\nend_header',
      `0 0 0 ${nx} 1 0\n1 0 0 0 1 0\n0 1 0 0 1 0\n2 0 1 0\n3 0 1 2 ${uvs}\n`,
    ].join('\n');

  test('has UVs for each corner as MeshLab writes them, and mends a normal that is no number', async () => {
    const { byCorner } = await read('a.ply', ply('6 1 2 3 4 5 6', 'nan'));
    expect(byCorner('uv')).toEqual([[1, 2, 3, 4, 5, 6]]);
    expect(byCorner('normal')).toEqual([[0, 0, 1, 0, 1, 0, 0, 1, 0]]);
  });

  test('warns of a list of the wrong length', async () => {
    const { names, warnings } = await read('a.ply', ply('2 1 2'));
    expect([names, warnings]).toEqual([['normal'], [expect.stringContaining('3 corners has 2 texture coordinates')]]);
  });
});

describe('STL', () => {
  test('names its faces after their solid', async () => {
    const named = (name: string) => prismTextStl.replace(/^solid.*/, `solid ${name}`);
    const { byFace } = await read('a.stl', named('left part') + named('right'));
    expect(byFace('objectName')).toEqual([...Array(20).fill('left part'), ...Array(20).fill('right')]);
  });

  test.each([
    ['VisCAM', '', 0x801f, [0xff0000ff, 0]],
    ['Materialise', 'COLOR=\x01\x02\x03\xff', 0x8000, [0xff010203, 0xff000000]],
    ['Materialise', 'COLOR=\x01\x02\x03\xff', 0x001f, [0xffff0000, 0xff000000]],
  ])('has facet colours as %s writes them', async (_, header, bits, expected) => {
    const bytes = Buffer.from(prismBinaryStl);
    bytes.write(header, 10, 'latin1');
    bytes.writeUInt16LE(bits, 84 + 48);
    expect((await read('a.stl', bytes)).byFace('color').slice(0, 2).flat()).toEqual(expected);
  });
});

describe('glTF', () => {
  function gltf(edit: (json: GLTF.IGLTF, add: (values: Uint8Array, type: GLTF.AccessorType) => number) => void) {
    const json: GLTF.IGLTF = JSON.parse(prismGltf());
    edit(json, (values, type) => {
      const { byteLength } = values;
      const uri = `data:application/octet-stream;base64,${Buffer.from(values).toString('base64')}`;
      const bufferView = json.bufferViews.push({ buffer: json.buffers.push({ uri, byteLength }) - 1, byteLength }) - 1;
      const [count, normalized] = type === 'VEC2' ? [byteLength / 2, true] : [byteLength, false];
      return json.accessors.push({ bufferView, type, count, normalized, componentType: 5121 }) - 1;
    });
    return JSON.stringify(json);
  }

  test('flips quantised UVs, and leaves out a set of the wrong length', async () => {
    const text = gltf(({ meshes }, add) => {
      const { attributes } = meshes[0].primitives[0];
      attributes.TEXCOORD_1 = add(new Uint8Array(4), 'VEC2');
      attributes.TEXCOORD_0 = add(new Uint8Array(24).fill(51), 'VEC2');
    });
    const { byFace, warnings } = await read('a.gltf', text);
    expect(byFace('uv')[0]).toEqual([expect.closeTo(0.2, 6), expect.closeTo(0.8, 6)]);
    expect(warnings).toEqual(['The file\'s UVs named "uv2" are left out: a mesh of 12 vertices has 2 of TEXCOORD_1.']);
  });

  test('primitives that share their vertices do not each repeat them all', async () => {
    const text = gltf((json, add) => {
      const [{ attributes }] = json.meshes[0].primitives;
      json.materials = [{ name: 'Oak' }, {}];
      json.meshes[0].primitives = [0, 1, 7].map((material) => ({
        attributes,
        material,
        indices: add(Uint8Array.of(material + 2, material, material + 1), 'SCALAR'),
      }));
    });
    const { mesh, byFace } = await read('a.gltf', text);
    expect([...mesh.indices]).toEqual([2, 0, 1, 5, 3, 4, 8, 6, 7]);
    expect(byFace('materialName')).toEqual(['Oak', 'material1', '']);
  });
});

describe('FBX', () => {
  const element = (kind: string, mapping: string, ...fields: FbxNode[]): FbxNode => [
    `LayerElement${kind}`,
    [0],
    ['MappingInformationType', [mapping]],
    ...fields,
  ];
  const counting = (length: number) => Float64Array.from({ length }, (_, i) => i);

  test('has layers of every mapping, and materials for each instance', async () => {
    const fbx = new FbxBuilder();
    const models = [fbx.model(), fbx.model()];
    const geometry = fbx.prism(
      models[0],
      element('UV', 'ByVertice', ['UV', [counting(24)]]),
      element('UV', 'ByPolygon', ['Name', ['normal']], ['UV', [counting(4)]], ['UVIndex', [new Int32Array(8).fill(1)]]),
      element('Normal', 'AllSame', ['Normals', [Float64Array.of(0, 3, 0)]]),
      element('PolygonGroup', 'ByPolygon', ['PolygonGroup', [Int32Array.of(7, 7, 7, 7, 7, 7, 7, 2)]]),
      element('Material', 'ByPolygon', ['Materials', [Int32Array.of(1, 0, 0, 0, 0, 0, 0, 0)]]),
    );
    fbx.connect(geometry, models[1]);
    for (const [k, name] of ['Oak', 'Ash', 'Elm'].entries()) fbx.add('Material', name, '', models[k >> 1]);
    const { mesh, names, byFace } = await read('a.fbx', fbx.binary());
    expect(names).toEqual(['uv', 'uv2', 'normal', 'group', 'materialName', 'objectName']);
    for (const { vertex, values } of facesOf(mesh).flat()) {
      expect(values).toMatchObject({ uv: [2 * (vertex % 12), 2 * (vertex % 12) + 1], uv2: [2, 3], normal: [0, 1, 0] });
    }
    expect(byFace('group').slice(6, 9)).toEqual(['group7', 'group2', 'group7']);
    expect(byFace('materialName')).toEqual(['Ash', ...Array(7).fill('Oak'), '', ...Array(7).fill('Elm')]);
  });

  test.each([
    [element('UV', 'ByEdge', ['UV', [counting(2)]]), 'their mapping "ByEdge" is not one'],
    [element('UV', 'ByPolygonVertex', ['UV', [counting(4)]]), 'more corners than its 2 values'],
    [element('UV', 'AllSame', ['UV', [counting(4)]], ['UVIndex', [Int32Array.of(5)]]), 'uses value 5, but there are 2'],
    [element('Normal', 'AllSame', ['Normals', ['none']]), 'normals are left out: its "Normals" is not an array'],
  ])('a broken layer costs only a warning (%#)', async (layer, warning) => {
    const fbx = new FbxBuilder();
    fbx.prism(fbx.model(), layer);
    const { names, warnings } = await read('a.fbx', fbx.text());
    expect([names, warnings]).toEqual([['objectName'], [expect.stringContaining(warning)]]);
  });
});

describe('Alembic', () => {
  /** A loose edge, a quad and a triangle, all clockwise. */
  async function alembic(faceSets: Record<string, number[]>, uvType: ValueType = 'float32_t', hasFolds = false) {
    const sink = new RecordingSink();
    const archive = new ArchiveWriter(sink, {});
    const array = async (name: string, type: ValueType, extent: number, values: ArrayBufferView, metadata = {}) => {
      const writer = archive.addProperty({ kind: 'array', name, type, extent, metadata }, { period: 1, times: [0] });
      await writer.addSample(values);
      return writer;
    };
    const object = (name: string, kind: string, compound: string, properties, children = []): ArchiveObject => {
      const metadata = { schema: `AbcGeom_${kind}_v1` };
      return { name, metadata, properties: [{ name: compound, metadata, properties }], children };
    };
    const sets = [];
    for (const [name, faces] of Object.entries(faceSets)) {
      sets.push(object(name, 'FaceSet', '.faceset', [await array('.faces', 'int32_t', 1, Int32Array.from(faces))]));
    }
    const uvs = Float32Array.from({ length: 18 }, (_, i) => i >> 1);
    const paths = await array('shop_materialpath', 'string', 1, Buffer.from('x\0/mat/oak\0\0'), { geoScope: 'uni' });
    const members = [
      await array('P', 'float32_t', 3, Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0)),
      await array('.faceCounts', 'int32_t', 1, Int32Array.of(2, 4, 3)),
      await array('.faceIndices', 'int32_t', 1, Int32Array.of(0, 1, 3, 2, 1, 0, 0, 1, 2)),
      await array('uv', uvType, 2, uvs, { geoScope: 'var' }),
      { name: '.arbGeomParams', metadata: {}, properties: [paths] },
    ];
    const objects = [object('sheet', 'PolyMesh', '.geom', members, sets)];
    // Two triangles that meet at a right angle, once with normals and once without.
    for (const name of hasFolds ? ['shaded', 'bare'] : []) {
      const fold = [
        await array('P', 'float32_t', 3, Float32Array.of(0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0)),
        await array('.faceCounts', 'int32_t', 1, Int32Array.of(3, 3)),
        await array('.faceIndices', 'int32_t', 1, Int32Array.of(2, 1, 0, 1, 3, 0)),
      ];
      if (name === 'shaded') fold.push(await array('N', 'float32_t', 3, new Float32Array(12).fill(1)));
      objects.push(object(name, 'PolyMesh', '.geom', fold));
    }
    await archive.close([], objects);
    return read('a.abc', Buffer.from(sink.contents()));
  }

  test('reverses corner values with the winding, whatever scope they declare, and reads face sets', async () => {
    const { mesh, byCorner, byFace } = await alembic({ all: [0, 1, 2, 2], tip: [2] });
    expect([...mesh.polygons.vertices]).toEqual([0, 1, 2, 3, 2, 1, 0]);
    expect(byCorner('uv').map(String)).toEqual(['5,5,4,4,3,3,2,2', '8,8,7,7,6,6']);
    expect([byFace('group'), byFace('materialName')]).toEqual([
      ['all', 'all tip'],
      ['/mat/oak', ''],
    ]);
  });

  test('an object without normals stays smooth beside one that has them', async () => {
    const { byCorner, byFace } = await alembic({}, 'float32_t', true);
    const atFold = byCorner('normal')
      .filter((_, face) => byFace('objectName')[face] === 'bare')
      .map((normals) => normals.slice(0, 3));
    const halfway = [expect.closeTo(Math.SQRT1_2), expect.closeTo(Math.SQRT1_2), expect.closeTo(0)];
    expect(atFold).toEqual([halfway, halfway]);
  });

  test('a broken face set or UV set costs only a warning', async () => {
    const { names, warnings } = await alembic({ tip: [3] }, 'float16_t');
    expect(names).toEqual(['materialName', 'objectName']);
    expect(warnings).toEqual([
      'The file\'s UVs are left out: its "uv" holds float16_t values.',
      'The file\'s groups are left out: the face set "tip" lists face 3, but its mesh has 3.',
    ]);
  });
});
