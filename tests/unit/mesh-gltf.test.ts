import type { GLTF } from '@gltf-transform/core';
import { expect, test, vi } from 'vitest';
import { boundsOf, type TriangleMesh } from '../../core/geometry/mesh';
import { prismBuffer, prismGltf } from '../support/mesh-files';
import { noSiblings, readMesh, signedVolume } from '../support/meshes';

const read = (changes: Partial<GLTF.IGLTF>, readSibling = noSiblings): Promise<TriangleMesh> =>
  readMesh('a.gltf', Buffer.from(prismGltf(changes)), readSibling);

const bufferAt = (uri: string): Partial<GLTF.IGLTF> => ({ buffers: [{ uri, byteLength: prismBuffer.length }] });

const accessors: GLTF.IAccessor[] = JSON.parse(prismGltf()).accessors;
const withVertexCount = (count: number): Partial<GLTF.IGLTF> => ({
  accessors: [{ ...accessors[0], count }, accessors[1]],
});

test('nested and mirrored nodes are placed and stay outward; nodes outside the scene are left out', async () => {
  const mesh = await read({
    nodes: [{ translation: [10, 0, 0], children: [1, 2] }, { mesh: 0, scale: [-2, 1, 1] }, { mesh: 0 }, { mesh: 0 }],
  });
  expect(boundsOf(mesh.positions)).toEqual({ min: [6, 0, 0], max: [12, 2, 1] });
  expect(signedVolume(mesh)).toBeCloseTo(9, 9);
});

test('default morph weights apply', async () => {
  const primitives = [{ attributes: { POSITION: 0 }, indices: 1, targets: [{ POSITION: 0 }] }];
  expect(signedVolume(await read({ meshes: [{ primitives, weights: [1] }] }))).toBeCloseTo(24, 9);
});

test('every GPU instance is placed', async () => {
  const mesh = await read({
    extensionsUsed: ['EXT_mesh_gpu_instancing'],
    nodes: [{ mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } } }],
  });
  expect(boundsOf(mesh.positions).max).toEqual([4, 4, 2]);
  expect(signedVolume(mesh)).toBeCloseTo(12 * 3, 9);
});

test('only buffers are read from beside the file, under their unescaped names', async () => {
  const readSibling = vi.fn(async (_path: string): Promise<Uint8Array> => prismBuffer);
  const textures = { images: [{ uri: 'missing.ktx2' }], extensionsRequired: ['KHR_texture_basisu'] };
  const mesh = await read({ ...bufferAt('data/%E7%A0%82%20a.bin'), ...textures }, readSibling);
  expect(readSibling.mock.calls).toEqual([['data/砂 a.bin']]);
  expect(signedVolume(mesh)).toBeCloseTo(3, 9);
});

test.each(['https://example.invalid/a.bin', '//example.invalid/a.bin', '%2Fa.bin', 'C:\\a.bin'])(
  'a buffer at %s is never asked for',
  async (uri) => {
    const readSibling = vi.fn(noSiblings);
    await expect(read(bufferAt(uri), readSibling)).rejects.toThrow('is not a relative path');
    expect(readSibling).not.toHaveBeenCalled();
  },
);

test('a truncated buffer is refused', async () => {
  await expect(read(bufferAt('a.bin'), async () => prismBuffer.subarray(0, -4))).rejects.toThrow(
    'buffer 0 is cut short',
  );
});

test.each<[string, Partial<GLTF.IGLTF>]>([
  ['its buffer gone.bin could not be opened', bufferAt('gone.bin')],
  ['needs the extension VENDOR_squeeze', { extensionsRequired: ['VENDOR_squeeze'] }],
  ['version "1.0"', { asset: { version: '1.0' } }],
  ['accessor 0 declares more data than its view holds', withVertexCount(13)],
  ['a face uses vertex 11, but its mesh has 11', withVertexCount(11)],
  ['the limit of 2 GB', { accessors: [{ componentType: 5126, type: 'VEC3', count: 1e12 }, accessors[1]] }],
  ['form a loop', { nodes: [{ mesh: 0, children: [1] }, { children: [0] }] }],
  ['refers to mesh 4', { nodes: [{ mesh: 4 }] }],
  ['holds no faces', { meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode: 0 }] }] }],
])('refused: %s', async (cause, changes) => {
  await expect(read(changes)).rejects.toThrow(cause);
});

test.each([',', 'NaN'])('a stray %s in the JSON is refused with its line', async (stray) => {
  const text = `{\n"asset": { "version": "2.0" },\n"scene": ${stray}\n}`;
  await expect(readMesh('a.gltf', Buffer.from(text), noSiblings)).rejects.toThrow('malformed at line 3.');
});
