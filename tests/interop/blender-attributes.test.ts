import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Vector3 } from 'three';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { channelOf } from '../../core/geometry/color';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { openMeshFile } from '../../main/disk/meshes';
import { facesOf, signedVolume } from '../support/meshes';
import { hasBlender, readPlyWithReference, runBlender } from '../support/python';

interface BlenderMesh {
  points: number[][];
  faces: { material: string; corners: { vertex: number; uvs: number[][]; normal: number[]; color: number[] }[] }[];
}

/** The columns that Blender writes in each format. */
const COLUMNS = {
  obj: ['uv', 'normal', 'group', 'materialName', 'objectName'],
  glb: ['uv', 'uv2', 'normal', 'color', 'materialName', 'objectName'],
  fbx: ['uv', 'Lightmap', 'normal', 'color', 'materialName', 'objectName'],
  abc: ['uv', 'Lightmap', 'normal', 'color', 'materialName', 'objectName'],
};
type Format = keyof typeof COLUMNS;

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const bytesOf = ([color]: number[]) => [0, 1, 2].map((channel) => channelOf(color, channel));

describe.skipIf(!hasBlender)('a concave prism from Blender with seams, custom normals and two materials', () => {
  let folder: string;
  let blender: { rest: BlenderMesh; turned: BlenderMesh };
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'silt-attributes-'));
    blender = runBlender('write_textured_mesh.py', folder);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  async function read(format: string, isTurned = false): Promise<TriangleMesh> {
    const file = await openMeshFile(join(folder, `prism.${format}`));
    const clip = isTurned ? file.findClip('1') : undefined;
    const mesh = file.meshAt(clip, clip?.duration ?? 0);
    expect(file.warnings).toEqual([]);
    return { ...mesh, positions: mesh.positions.map((value) => value * (file.model.metresPerUnit ?? 1)) };
  }

  /** Some formats renumber vertices and faces, so a corner is known by its u, which is its number in Blender. */
  function expectCorners(format: Format, mesh: TriangleMesh, { points, faces }: BlenderMesh) {
    expect(mesh.attributes.map(({ name }) => name)).toEqual(COLUMNS[format]);
    const theirs = faces.flatMap(({ material, corners }) => corners.map((corner) => ({ ...corner, material })));
    const seen = new Set<number>();
    for (const { position, values } of facesOf(mesh).flat()) {
      const number = Math.round(64 * values.uv[0]);
      seen.add(number);
      const { vertex, uvs, normal, color, material } = theirs[number];
      const expected = {
        uv: near(uvs[0], 5),
        uv2: near(uvs[1], 5),
        Lightmap: near(uvs[1], 5),
        normal: near(normal, 3),
        color,
        group: `Prism_${material}`,
        materialName: material,
        objectName: 'Prism',
      };
      const bytes = values.color && bytesOf(values.color);
      expect(position).toEqual(near(points[vertex], 4));
      expect({ ...values, color: bytes }).toEqual(
        Object.fromEntries(COLUMNS[format].map((name) => [name, expected[name]])),
      );
    }
    expect(seen.size).toBe(theirs.length);
    expect(signedVolume(mesh)).toBeCloseTo(3, 4);
  }

  test.each(Object.keys(COLUMNS) as Format[])("every corner of the %s file has Blender's values", async (format) => {
    expectCorners(format, await read(format), blender.rest);
  });

  test.each(['glb', 'fbx', 'abc'] as const)('the normals of the %s file follow its animation', async (format) => {
    expectCorners(format, await read(format, true), blender.turned);
  });

  test.each(['obj', 'fbx', 'abc'])("the %s file has Blender's vertices and polygons, in order", async (format) => {
    const { positions, polygons } = await read(format);
    const { points, faces } = blender.rest;
    expect([...positions]).toEqual(near(points.flat(), 4));
    expect([...polygons.counts]).toEqual(faces.map(({ corners }) => corners.length));
    expect([...polygons.vertices]).toEqual(faces.flatMap(({ corners }) => corners.map(({ vertex }) => vertex)));
  });

  // Blender averages a PLY file's normals and colours at each vertex, so plyfile says what the file holds.
  test('the PLY file has its polygons, and the values that plyfile reads', async () => {
    const faces = facesOf(await read('ply'));
    const { columns } = readPlyWithReference(join(folder, 'prism.ply'));
    expect(faces.map(({ length }) => length)).toEqual([4, 4, 4, 4, 4, 4, 6, 6]);
    for (const { vertex, position, values } of faces.flat()) {
      const theirs = (names: string) => names.split(' ').map((name) => columns[name][vertex]);
      expect([...position, ...values.uv, ...values.normal]).toEqual(near(theirs('x y z s t nx ny nz'), 5));
      expect(bytesOf(values.color)).toEqual(theirs('red green blue'));
    }
  });

  test('the STL file keeps its facet normals', async () => {
    const faces = facesOf(await read('stl'));
    expect(faces).toHaveLength(20);
    for (const corners of faces) {
      const [a, b, c] = corners.map(({ position }) => new Vector3(...position));
      expect(corners[0].values.normal).toEqual(near(b.sub(a).cross(c.sub(a)).normalize().toArray(), 5));
    }
  });
});
