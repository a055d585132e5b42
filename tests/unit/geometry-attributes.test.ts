import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Matrix4, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { GROUP, NORMAL, UV } from '../../core/attributes/mesh';
import { openMesh } from '../../core/formats/mesh';
import { skinnedPiece } from '../../core/formats/mesh/rigged-piece';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { facesOfCorners, polygonsOf } from '../../core/geometry/polygons';
import { meshAt, type Shape, STILL, shapeOfMesh, transformShape } from '../../core/geometry/shape';
import { temporaryFolder } from '../support/folders';
import { prismObj } from '../support/mesh-files';
import { box, facesOf, merged, noSiblings, signedVolume } from '../support/meshes';
import { evaluate, SceneBuilder, simulationFor } from '../support/scenes';

async function shapeFrom(build: (scene: SceneBuilder) => string): Promise<Shape> {
  const builder = new SceneBuilder({});
  const name = build(builder);
  return (await evaluate(builder.scene)).results.get(name).output.value;
}

function saved(text: string): string {
  const path = join(temporaryFolder(), 'a.obj');
  writeFileSync(path, text);
  return path;
}

/** Each face of n corners is covered by n - 2 triangles, whose corners are its own. */
function expectConsistent(mesh: TriangleMesh) {
  const { counts, vertices, triangleCorners } = polygonsOf(mesh);
  expect(triangleCorners.map((corner) => vertices[corner])).toEqual(mesh.indices);
  const faces = facesOfCorners(mesh);
  const covered = counts.map(() => 2);
  for (let at = 0; at < triangleCorners.length; at += 3) covered[faces[triangleCorners[at]]]++;
  expect(covered).toEqual(counts);
  expect(triangleCorners.every((corner, at) => faces[corner] === faces[triangleCorners[at - (at % 3)]])).toBe(true);
  expect(new Set(triangleCorners).size).toBe(vertices.length);
}

/** The least cosine between a corner's normal and the normal of its face's first three corners. */
function worstAgreement(mesh: TriangleMesh): number {
  return facesOf(mesh).reduce((least, corners) => {
    const normal = new Triangle(...corners.map(({ position }) => new Vector3(...position))).getNormal(new Vector3());
    return Math.min(least, ...corners.map(({ values }) => normal.dot(new Vector3(...values.normal))));
  }, 1);
}

const sizesOf = ({ polygons }: TriangleMesh) => [3, 4].map((size) => polygons.counts.filter((n) => n === size).length);

test.each([
  ['box', 0, 6],
  ['sphere', 2 * 96, 46 * 96],
  ['cylinder', 2 * 96, 96],
  ['plane', 0, 1],
  ['cone', 2 * 40, 3 * 40],
  ['torus', 0, 20 * 80],
  ['bowl', 40, 9 * 40],
])('a %s has %i triangles and %i quads, UVs and outward normals', async (type, triangles, quads) => {
  const { mesh } = await shapeFrom((scene) => scene.node(type));
  expectConsistent(mesh);
  expect(sizesOf(mesh)).toEqual([triangles, quads]);
  expect(worstAgreement(mesh)).toBeGreaterThan(0.98);
  const uvs = [...mesh.attributes.find(({ name }) => name === 'uv').values];
  expect([Math.min(...uvs), Math.max(...uvs)]).toEqual([expect.closeTo(0, 1), expect.closeTo(1, 1)]);
});

describe('Transform', () => {
  test.each([[[1, 3, 0.5]], [[-1, 3, 0.5]], [[-2, -2, -2]]])(
    'by %j keeps normals square to a sheared box',
    async (scale) => {
      const { mesh } = await shapeFrom((scene) =>
        scene.node('transform', { scale }, scene.node('transform', { rotate: [10, 20, 30] }, scene.node('box'))),
      );
      expectConsistent(mesh);
      expect(worstAgreement(mesh)).toBeCloseTo(1, 5);
      expect(signedVolume(mesh)).toBeGreaterThan(0);
    },
  );

  test('a mirror keeps the order of faces, and each corner its values', async () => {
    const text = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 1 0\nvt 2 0\nvt 3 0\ng a\nf 1/1 2/2 3/3\ng b\nf 1/2 3/1 4/3\n';
    const mesh = (await openMesh('a.obj', Buffer.from(text), noSiblings)).meshAt(undefined, 0);
    const mirrored = transformShape(shapeOfMesh(mesh), new Matrix4().makeScale(1, 1, -1)).mesh;
    expectConsistent(mirrored);
    const listed = facesOf(mirrored).map((face) =>
      face.map(({ vertex, values }) => vertex + values.group + values.uv[0]),
    );
    expect(listed.map(String)).toEqual(['0a1,2a3,1a2', '0b2,3b3,2b1']);
  });
});

test('Merge unites columns, domains and categories', () => {
  const triangle = (...attributes): TriangleMesh => ({
    positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    indices: Uint32Array.of(2, 0, 1),
    attributes,
  });
  const column = (declaration, domain: string, values: number[], categories?: string[]) => ({
    ...declaration,
    domain,
    categories,
    values: (categories ? Uint32Array : Float32Array).from(values),
  });
  const mesh = merged(
    triangle(column(UV, 'point', [1, 1, 2, 2, 3, 3]), column(GROUP, 'face', [1], ['a', 'b'])),
    triangle(column(GROUP, 'face', [0], ['b']), column(UV, 'corner', [4, 4, 5, 5, 6, 6])),
    triangle(column(NORMAL, 'point', [1, 0, 0, 1, 0, 0, 1, 0, 0]), column({ ...UV, width: 1 }, 'face', [9])),
  );
  expect(facesOf(mesh).map(([{ values }]) => values)).toEqual([
    { uv: [3, 3], group: 'b', normal: [0, 0, 1], uv_2: [0] },
    { uv: [4, 4], group: 'b', normal: [0, 0, 1], uv_2: [0] },
    { uv: [0, 0], group: '', normal: [1, 0, 0], uv_2: [9] },
  ]);
});

test('Merge joins polygons with bare triangles', async () => {
  const { mesh: quads } = await shapeFrom((scene) => scene.node('box'));
  const mesh = merged(quads, box([1, 1, 1]), quads);
  expectConsistent(mesh);
  expect(sizesOf(mesh)).toEqual([12, 12]);
  expect(worstAgreement(mesh)).toBeCloseTo(1, 5);
});

describe('Wave', () => {
  test("interpolates UVs, and turns normals to the wave's slope", async () => {
    const [height, wavelength, time] = [0.03, 0.5, 0.2];
    const { parts } = await shapeFrom((scene) =>
      scene.node('wave', { amplitude: [0, height, 0], wavelength }, scene.node('plane')),
    );
    const mesh = meshAt(parts, time);
    expectConsistent(mesh);
    for (const { position, values } of facesOf(mesh).flat()) {
      const [x, , z] = position;
      expect(Math.hypot(values.uv[0] - 0.5 - x, values.uv[1] - 0.5 + z)).toBeLessThan(1e-6);
      const slope = ((2 * Math.PI * height) / wavelength) * Math.cos(2 * Math.PI * (x / wavelength - time));
      // A normal that had not turned would be up to 0.36 radians out.
      expect(new Vector3(-slope, 1, 0).angleTo(new Vector3(...values.normal))).toBeLessThan(0.12);
    }
  });

  test('keeps the faces and the vertex order of a mesh that is fine enough', async () => {
    const path = saved(`g shell\n${prismObj}`);
    const before = await shapeFrom((scene) => scene.node('meshFile', { path }));
    const after = await shapeFrom((scene) =>
      scene.node('wave', { amplitude: [0, 0, 0], wavelength: 100 }, scene.node('meshFile', { path })),
    );
    expectConsistent(after.mesh);
    expect(facesOf(after.mesh)).toEqual(facesOf(before.mesh));
  });

  test('tells apart faces that overlap', async () => {
    const path = saved('v 0 0 0\nv 1 0 0\nv 0 0 1\nv 4 0 0\nv 0 0 4\ng small\nf 1 2 3\ng large\nf 1 4 5\n');
    const { mesh } = await shapeFrom((scene) =>
      scene.node('wave', { wavelength: 12 }, scene.node('meshFile', { path })),
    );
    expectConsistent(mesh);
    const groups = facesOf(mesh).map(([{ values }]) => values.group);
    expect(groups).toEqual(['small', ...Array(groups.length - 1).fill('large')]);
  });
});

test('normals point outwards under a skeleton that mirrors, turns and scales', async () => {
  const { mesh } = await shapeFrom((scene) => scene.node('box'));
  const matrix = new Matrix4().makeRotationX(2).scale(new Vector3(100, -100, 100));
  const { positions } = transformShape(shapeOfMesh(mesh), matrix).mesh;
  const joint = { vertices: [], weights: [], matrix: { moving: false, at: () => matrix } };
  const posed = meshAt([{ ...skinnedPiece(mesh, { moving: false, at: () => positions }, [joint]), pose: STILL }], 0);
  expect(signedVolume(posed)).toBeGreaterThan(0);
  expect(worstAgreement(posed)).toBeCloseTo(1, 5);
});

test("UVs, names and loose vertices do not change a bake's key, but a moved vertex does", async () => {
  const keyOf = async (text: string) => {
    const builder = new SceneBuilder({ spacing: 0.25 });
    const mesh = builder.node('meshFile', { path: saved(text), restOnGround: true });
    const moved = (x: number) => builder.node('transform', { translate: [x, 0, 0], rotate: [0, 30, 0] }, mesh);
    builder.body(mesh);
    builder.feed('collider', {}, moved(5));
    builder.feed('collider', {}, builder.node('wave', { wavelength: 8 }, moved(10)));
    builder.feed('cloth', {}, moved(15));
    builder.feed('pin', {}, moved(15));
    return (await simulationFor(builder.scene)).key;
  };
  const plain = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';
  const faces = plain.replace(/^f.*/gm, (line) => line.replace(/\d/g, (vertex) => `${Number(vertex) + 1}/1/1`));
  expect(await keyOf(`v -9 -9 -9\nvt 0.5 0.5\nvn 0 1 0\nusemtl Oak\n${faces}`)).toBe(await keyOf(plain));
  expect(await keyOf(plain.replace('v 0 1 0', 'v 0 1.1 0'))).not.toBe(await keyOf(plain));
});
