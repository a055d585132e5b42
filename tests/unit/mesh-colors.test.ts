import { describe, expect, test } from 'vitest';
import { closestPoints } from '../../core/geometry/closest-point';
import { runToEnd } from '../../core/work';
import {
  ball,
  box,
  colorsOf,
  merged,
  noSiblings,
  probesIn,
  readMesh,
  sharedMesh,
  sharedMeshBytes,
  trianglesOf,
} from '../support/meshes';
import { hasShared } from '../support/shared';

const CORNERS = ['0 0 0', '1 0 0', '0 1 0'];
const obj = (...colors: string[]) =>
  `${CORNERS.map((corner, i) => `v ${corner} ${colors[i] ?? ''}\n`).join('')}f 1 2 3\n`;

function ply(type: string, names: string, vertexColors: string[], faceColor = ''): string {
  const color = names.split(' ').map((name) => `property ${type} ${name}`);
  return [
    'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z',
    ...(faceColor ? [] : color),
    'element face 1\nproperty list uchar int vertex_indices',
    ...(faceColor ? color : []),
    'end_header',
    ...CORNERS.map((corner, i) => `${corner} ${vertexColors[i] ?? ''}`),
    `3 0 1 2 ${faceColor}\n`,
  ].join('\n');
}

const PAINTED = [0xffff0000, 0xff003300, 0xff000001];

test.each([
  ['fractions.obj', obj('1 0 0', '0 0.2 0', '0 0 0.004'), PAINTED],
  ['bytes.obj', obj('255 0 0', '0 51 0', '0 0 1'), PAINTED],
  ['polypaint.obj', `${obj()}#MRGB ffff0000ff003300\r\n#MRGB 00000001\r\n`, PAINTED],
  ['partly.obj', obj('1 0 0', '1'), [0xffff0000, 0, 0]],
  ['bare.obj', obj(), undefined],
  ['bytes.ply', ply('uchar', 'red green blue alpha', ['255 0 0 9', '0 51 0 9', '0 0 1 9']), PAINTED],
  ['shorts.ply', ply('ushort', 'blue green red', ['0 0 65535', '0 13107 0', '257 0 0']), PAINTED],
  ['floats.ply', ply('float', 'diffuse_red diffuse_green diffuse_blue', ['1 0 0', '0 0.2 0', '0 0 0.004']), PAINTED],
  ['faces.ply', ply('uchar', 'red green blue', [], '1 2 3'), Array(3).fill(0xff010203)],
])('the colours of %s', async (name, text, expected) => {
  const colors = colorsOf(await readMesh(name, Buffer.from(text), noSiblings));
  expect(colors && [...colors]).toEqual(expected);
});

describe.skipIf(!hasShared)('public meshes', () => {
  test('every corner of Suzanne has the colour on the line of its vertex', async () => {
    const name = 'synthetic_color_suzanne_0_obj.obj';
    const lines = sharedMeshBytes(name).toString().match(/^v .*/gm);
    const listed = lines.map((line) =>
      line
        .trim()
        .split(/\s+/)
        .slice(4, 7)
        .map((word) => Math.round(255 * Number(word))),
    );
    const mesh = await sharedMesh(name);
    const { indices } = mesh;
    const colors = colorsOf(mesh);
    const read = Array.from(colors, (color) => [(color >> 16) & 255, (color >> 8) & 255, color & 255]);
    expect(read).toEqual(Array.from(indices, (vertex) => listed[vertex]));
    expect(new Set(colors).size).toBeGreaterThan(10);
  });

  test('every corner of the binary PLY has the bytes that follow its position', async () => {
    const bytes = sharedMeshBytes('test_pos_color.ply');
    const body = bytes.indexOf('\n', bytes.indexOf('end_header')) + 1;
    const mesh = await sharedMesh('test_pos_color.ply');
    const { indices } = mesh;
    const colors = colorsOf(mesh);
    expect([...colors]).toEqual(
      Array.from(indices, (vertex) => 0xff000000 + bytes.readUIntBE(body + 16 * vertex + 12, 3)),
    );
  });
});

test('the spot found for a point is within a tenth of being the nearest', () => {
  const mesh = merged(ball(1), box([3, 0.2, 1], [1, 0, 0]));
  const probes = probesIn([-2, -2, -2], [3, 2, 2], 300);
  const spots = runToEnd(closestPoints(mesh, Float32Array.from(probes.flatMap((probe) => probe.toArray()))));
  const triangles = trianglesOf(mesh);
  for (const [i, probe] of probes.entries()) {
    const { a, b, c } = triangles[spots.triangles[i]];
    const [u, v, w] = spots.weights.subarray(3 * i);
    const found = a.clone().multiplyScalar(u).addScaledVector(b, v).addScaledVector(c, w).distanceTo(probe);
    const least = Math.min(
      ...triangles.map((each) => each.closestPointToPoint(probe, probe.clone()).distanceTo(probe)),
    );
    expect(found).toBeGreaterThan(least - 1e-5);
    expect(found).toBeLessThan(1.1 * least + 1e-5);
  }
});
