import type { GLTF } from '@gltf-transform/core';

/** An L-shaped prism of volume 3 and area 14. A fan from the first corner of either end would cover the notch. */
const OUTLINE = [
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
  [0, 0],
  [2, 0],
];
export const PRISM_VERTICES = [0, 1].flatMap((z) => OUTLINE.map(([x, y]) => [x, y, z]));
export const PRISM_FACES = [
  [0, 5, 4, 3, 2, 1],
  [6, 7, 8, 9, 10, 11],
  ...OUTLINE.map((_, i) => [i, (i + 1) % 6, ((i + 1) % 6) + 6, i + 6]),
];
const PRISM_TRIANGLES = [
  ...[
    [1, 0, 5],
    [1, 5, 4],
    [1, 4, 3],
    [1, 3, 2],
  ].flatMap(([a, b, c]) => [
    [a, b, c],
    [c + 6, b + 6, a + 6],
  ]),
  ...PRISM_FACES.slice(2).flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]),
];

const text = (lines: string[]): string => `${lines.join('\n')}\n`;

export const prismObj = text([
  'mtllib missing.mtl',
  ...PRISM_VERTICES.map((vertex) => `v ${vertex.join(' ')}`),
  ...PRISM_FACES.map((face) => `f ${face.map((corner) => `${corner + 1}//1`).join(' ')}`),
]);

export const prismTextStl = text([
  'solid prism',
  ...PRISM_TRIANGLES.flatMap((face) => [
    'facet normal 0 0 0',
    'outer loop',
    ...face.map((corner) => `vertex ${PRISM_VERTICES[corner].join(' ')}`),
    'endloop',
    'endfacet',
  ]),
  'endsolid prism',
]);

const floats = (values: number[]): Buffer => Buffer.from(Float32Array.from(values).buffer);
const uints = (values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);

export const prismBinaryStl = Buffer.concat([
  Buffer.from('solid, as many binary headers begin'.padEnd(80)),
  uints([PRISM_TRIANGLES.length]),
  ...PRISM_TRIANGLES.flatMap((face) => [floats([0, 0, 0, ...face.flatMap((i) => PRISM_VERTICES[i])]), Buffer.alloc(2)]),
]);

const plyHeader = (format: string): string[] => [
  'ply',
  `format ${format} 1.0`,
  'comment end_header is still to come, and é takes two bytes',
  `element vertex ${PRISM_VERTICES.length}`,
  ...['quality', 'x', 'y', 'z'].map((name) => `property float ${name}`),
  `element face ${PRISM_FACES.length}`,
  'property list uint int vertex_indices',
  'end_header',
];
const plyVertices = PRISM_VERTICES.map((vertex) => [9, ...vertex]);
const plyFaces = PRISM_FACES.map((face) => [face.length, ...face]);

export const prismTextPly = text([...plyHeader('ascii'), ...[...plyVertices, ...plyFaces].map((row) => row.join(' '))]);

export function prismBinaryPly(order: 'little' | 'big'): Buffer {
  const body = Buffer.concat([floats(plyVertices.flat()), uints(plyFaces.flat())]);
  return Buffer.concat([
    Buffer.from(text(plyHeader(`binary_${order}_endian`))),
    order === 'big' ? body.swap32() : body,
  ]);
}

const positionBytes = floats(PRISM_VERTICES.flat());
const indexBytes = uints(PRISM_TRIANGLES.flat());
export const prismBuffer = Buffer.concat([positionBytes, indexBytes]);

function prismJson(uri: string | undefined): GLTF.IGLTF {
  return {
    asset: { version: '2.0' },
    buffers: [{ uri, byteLength: prismBuffer.length }],
    bufferViews: [
      { buffer: 0, byteLength: positionBytes.length },
      { buffer: 0, byteOffset: positionBytes.length, byteLength: indexBytes.length },
    ],
    accessors: [
      { bufferView: 0, componentType: 5126, type: 'VEC3', count: PRISM_VERTICES.length },
      { bufferView: 1, componentType: 5125, type: 'SCALAR', count: 3 * PRISM_TRIANGLES.length },
    ],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    nodes: [{ mesh: 0 }],
    scenes: [{ nodes: [0] }],
  };
}

export function prismGltf(changes: Partial<GLTF.IGLTF> = {}): string {
  return JSON.stringify({
    ...prismJson(`data:application/octet-stream;base64,${prismBuffer.toString('base64')}`),
    ...changes,
  });
}

export function prismGlb(): Buffer {
  const json = JSON.stringify(prismJson(undefined));
  const padded = Buffer.from(json.padEnd(4 * Math.ceil(json.length / 4)));
  const length = 28 + padded.length + prismBuffer.length;
  const parts = [
    'glTF',
    uints([2, length, padded.length]),
    'JSON',
    padded,
    uints([prismBuffer.length]),
    'BIN\0',
    prismBuffer,
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}
