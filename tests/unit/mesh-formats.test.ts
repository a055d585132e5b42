import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { SiltError } from '../../core/errors';
import { boundsOf, type TriangleMesh } from '../../core/geometry/mesh';
import { Random } from '../../core/numbers';
import {
  prismBinaryPly,
  prismBinaryStl,
  prismGlb,
  prismGltf,
  prismObj,
  prismTextPly,
  prismTextStl,
} from '../support/mesh-files';
import { noSiblings, readMesh, signedVolume, surfaceArea } from '../support/meshes';

const read = (name: string, content: string | Buffer): Promise<TriangleMesh> =>
  readMesh(name, typeof content === 'string' ? Buffer.from(content) : content, noSiblings);

const TEXT_FILES: [string, string][] = [
  ['prism.obj', prismObj],
  ['text.stl', prismTextStl],
  ['text.ply', prismTextPly],
  ['prism.gltf', prismGltf()],
];
const FILES: [string, Buffer][] = [
  ...TEXT_FILES.map(([name, text]): [string, Buffer] => [name, Buffer.from(text)]),
  ['binary.STL', prismBinaryStl],
  ['little.ply', prismBinaryPly('little')],
  ['big.ply', prismBinaryPly('big')],
  ['prism.glb', prismGlb()],
];

function expectPrism(mesh: TriangleMesh): void {
  expect(mesh.indices.length / 3).toBe(20);
  expect(boundsOf(mesh.positions)).toEqual({ min: [0, 0, 0], max: [2, 2, 1] });
  expect(signedVolume(mesh)).toBeCloseTo(3, 9);
  expect(surfaceArea(mesh)).toBeCloseTo(14, 9);
}

/** The mesh, or nothing if it was refused in one sentence that names the file. */
async function readOrRefuse(name: string, bytes: Buffer, context: string): Promise<TriangleMesh | undefined> {
  try {
    return await read(name, bytes);
  } catch (error) {
    expect(error, context).toBeInstanceOf(SiltError);
    expect((error as SiltError).message, context).toMatch(new RegExp(`^Cannot read ${name}: .+\\.$`));
    return undefined;
  }
}

describe.each(FILES)('%s', (name, bytes) => {
  test('gives the concave prism, even from the middle of a larger buffer', async () => {
    expectPrism(await read(name, Buffer.concat([Buffer.alloc(3), bytes, Buffer.alloc(5, 1)]).subarray(3, -5)));
  });

  test('is refused or still whole wherever it is cut', async () => {
    for (let length = 0; length < bytes.length; length++) {
      const mesh = await readOrRefuse(name, bytes.subarray(0, length), `cut at ${length}`);
      if (!mesh) continue;
      // OBJ declares no counts, so a cut after a whole corner leaves a valid file.
      if (name.endsWith('.obj')) expect(bytes.subarray(0, length).toString()).toMatch(/\/\/1?\s?$/);
      // Nor can a text PLY show that its very last number has lost a digit.
      else if (name !== 'text.ply' || length !== bytes.length - 2) expectPrism(mesh);
    }
  });

  test('is refused or well formed after any mutation', async () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const mutated = Buffer.from(bytes);
      for (let i = 0; i <= seed % 3; i++) {
        mutated[random.below(bytes.length)] = seed % 2 ? random.below(256) : '0189-e. \n'.charCodeAt(random.below(9));
      }
      const mesh = await readOrRefuse(name, mutated, `seed ${seed}`);
      if (!mesh) continue;
      expect(mesh.positions.every(Number.isFinite), `seed ${seed}`).toBe(true);
      expect(Math.max(...mesh.indices), `seed ${seed}`).toBeLessThan(mesh.positions.length / 3);
    }
  });
});

test.each(TEXT_FILES)('%s reads the same however it was saved', async (name, text) => {
  const utf16 = (): Buffer => Buffer.from(`\ufeff${text}`, 'utf16le');
  const endings = ['\r\n', '\r', ' \n\n'].map((ending) => text.replaceAll('\n', ending));
  for (const saved of [
    `\ufeff${text}`,
    utf16(),
    utf16().swap16(),
    text.replaceAll(' ', '\t'),
    text.trim(),
    ...endings,
  ]) {
    expectPrism(await read(name, saved));
  }
});

test('OBJ follows continued lines and negative indices, and keeps loose vertices', async () => {
  const mesh = await read(
    'a.obj',
    'v 9 9 9\nv 0 0 0 # origin\nv 1 0 0 .5 .5 .5\nv 0 1e0 0\nl 1 2\nf -3 \\\n-2 -1\n\0\n',
  );
  expect([...mesh.positions]).toEqual([9, 9, 9, 0, 0, 0, 1, 0, 0, 0, 1, 0]);
  expect([...mesh.indices]).toEqual([1, 2, 3]);
});

test('a loose edge that is listed as a face is passed over', async () => {
  expectPrism(await read('a.obj', `f 1 2\n${prismObj}`));
  expectPrism(await read('a.ply', `${prismTextPly.replace('face 8', 'face 9')}2 0 1\n`));
});

test('star-shaped polygons keep their area, winding and corners in any plane', async () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = new Random(seed);
    const radii = Array.from({ length: 4 + random.below(30) }, () => 0.1 + random.next());
    const step = (2 * Math.PI) / radii.length;
    const area = radii.reduce(
      (sum, radius, i) => sum + (radius * radii[(i + 1) % radii.length] * Math.sin(step)) / 2,
      0,
    );
    const vertices = radii.map((radius, i) => {
      const point = [radius * Math.cos(i * step), radius * Math.sin(i * step), 3];
      return `v ${[0, 1, 2].map((axis) => point[(axis + seed) % 3]).join(' ')}\n`;
    });
    const mesh = await read('star.obj', `${vertices.join('')}f ${radii.map((_, i) => i + 1).join(' ')}\n`);
    expect(mesh.indices.length / 3, `seed ${seed}`).toBe(radii.length - 2);
    expect(surfaceArea(mesh), `seed ${seed}`).toBeCloseTo(area, 5);
    expect(signedVolume(mesh), `seed ${seed}`).toBeCloseTo(area, 5);
  }
});

test('PLY triangle strips keep their winding', async () => {
  const header = 'ply\nformat ascii 1.0\nelement vertex 4\nproperty int x\nproperty int y\nproperty int z\n';
  const strips = 'element tristrips 1\nproperty list int int vertex_indices\nend_header\n';
  const mesh = await read('a.ply', `${header}${strips}0 0 3\n1 0 3\n0 1 3\n1 1 3\n8 0 1 2 3 -1 0 1 2\n`);
  expect(signedVolume(mesh)).toBeCloseTo(1.5, 9);
});

function stlDeclaring(count: number): Buffer {
  const bytes = Buffer.from(prismBinaryStl);
  bytes.writeUInt32LE(count, 80);
  return bytes;
}

test.each<[string, string, string | Buffer]>([
  ['a.blend', 'its extension is not one of .obj', prismObj],
  ['a.obj', 'the file is empty', ''],
  ['a.obj', 'it holds no faces', 'v 0 0 0\n'],
  ['a.obj', 'it is a web page', '<html>Not found</html>'],
  ['a.stl', 'a Git LFS pointer', `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 9\n`],
  ['a.glb', 'a zip or gzip archive', gzipSync(prismGlb())],
  ['a.obj', 'line 1 has "-1.#IND00" where a finite number belongs', 'v 0 0 -1.#IND00\n'],
  ['a.obj', 'line 1 has "1.#QNAN" where a finite number belongs', 'v 0 0 1.#QNAN # a\n'],
  ['a.stl', '"1.#INF" where a finite number belongs', 'solid\nvertex 0 0 1.#INF\n'],
  ['a.obj', 'it holds binary data', prismBinaryStl],
  ['a.obj', 'line 2 has "nan" where a finite number belongs', prismObj.replace('v 2', 'v nan')],
  ['a.obj', 'line 2 has a decimal comma in "2,5"', prismObj.replace('v 2', 'v 2,5')],
  ['a.obj', 'vertex 1 has a coordinate that is not a finite number', prismObj.replace('v 2', 'v 1e39')],
  ['a.obj', 'a face uses vertex 13, but the file has 12', `${prismObj}f 1 2 13\n`],
  ['a.obj', 'has "0" where a vertex number belongs', `${prismObj}f 0 1 2\n`],
  ['a.obj', 'counts back 13 vertices', `${prismObj}f -13 1 2\n`],
  ['a.stl', 'with 20 of 4,000,000,000 triangles', stlDeclaring(4e9)],
  ['a.stl', 'more than the 19 triangles', stlDeclaring(19)],
  ['a.ply', 'no room for 4000000000 of "vertex"', prismTextPly.replace('vertex 12', 'vertex 4000000000')],
  ['a.ply', 'more data than its header declares', prismTextPly.replace('face 8', 'face 7')],
  ['a.ply', 'a face uses vertex -1', prismTextPly.replace('\n6 0', '\n6 -1')],
  ['a.ply', 'no z coordinate', prismTextPly.replace('float z', 'float w')],
])('%s is refused: %s', async (name, cause, content) => {
  await expect(read(name, content)).rejects.toThrow(cause);
});
