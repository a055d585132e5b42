import { readFileSync } from 'node:fs';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { openMesh } from '../../core/formats/mesh';
import { boundsOf } from '../../core/geometry/mesh';
import { measureVolume, sampleVolume } from '../../core/sampling';
import { prismAlembic } from '../support/animated-files';
import { bruteWinding, colorsOf, noSiblings, pointsOf, readMesh, signedVolume, trianglesOf } from '../support/meshes';
import { hasShared, sharedPath } from '../support/shared';

interface Expected {
  objects: { path: string; samples?: { faceCounts?: number[] }[] }[];
  world: { time: number; shapes: Record<string, { sampleIndex: number; visible: boolean; positions: number[] }> }[];
}

const sharedBytes = (name: string) => readFileSync(sharedPath('data/alembic', name));
const openShared = (name: string) => openMesh(name, sharedBytes(name), noSiblings);

describe.skipIf(!hasShared)('public files from the reference library', () => {
  const expectedOf = (name: string): Expected => JSON.parse(sharedBytes('expected.json').toString()).files[name];

  // The table holds each sample until the next, where we blend. So it is checked where nothing is between samples.
  test.each([
    ['cube_nested.abc', 0, () => true],
    ['surface_changing.abc', 0, () => true],
    ['quads_deforming.abc', 1 / 24, (time: number) => Math.abs(24 * time - Math.round(24 * time)) < 1e-3],
    ['reader_cases.abc', 0, (time: number) => time === 0 || time > 3],
  ])('%s has the listed points and faces in the world', async (name, start, isOnSamples) => {
    const file = await openShared(name);
    const { objects, world } = expectedOf(name);
    const rows = world.filter(({ time }) => isOnSamples(time));
    expect(rows.length).toBeGreaterThan(1);
    for (const { time, shapes } of rows) {
      const shown = Object.entries(shapes).filter(([, { visible }]) => visible);
      const listed = shown.flatMap(([, { positions }]) => positions);
      const read = () => file.meshAt(file.findClip(''), time - start);
      if (listed.length === 0) {
        expect(read).toThrow('holds no faces');
        continue;
      }
      expect([...read().positions], `at ${time} s`).toEqual(listed.map((value) => expect.closeTo(value, 4)));
      const sizes = shown.flatMap(
        ([path, { sampleIndex }]) => objects.find((object) => object.path === path).samples[sampleIndex].faceCounts,
      );
      expect(read().indices.length / 3).toBe(sizes.reduce((sum, size) => sum + size - 2, 0));
    }
  });

  test('uniform, cyclic and acyclic samples each fall at their own times', async () => {
    const file = await openShared('reader_cases.abc');
    const { objects, world } = expectedOf('reader_cases.abc');
    const shapes = Object.keys(world[0].shapes);
    for (const [transform, shape] of [
      ['/long', '/long/shape'],
      ['/cyclic', '/cyclic/shape'],
      ['/acyclic', '/acyclic/plain/shape'],
    ]) {
      const { pose } = file.piecesFrom(file.findClip(''), 0)[shapes.indexOf(shape)];
      const samples = objects.find(({ path }) => path === transform).samples as { time: number; matrix: number[] }[];
      for (const { time, matrix } of samples)
        expect(pose.at(time)).toEqual(matrix.map((value) => expect.closeTo(value, 9)));
    }
  });

  test('the cube faces outward and fills with no points outside it', async () => {
    const mesh = (await openShared('cube_nested.abc')).meshAt(undefined, 0);
    expect(signedVolume(mesh)).toBeCloseTo(8, 5);
    expect(measureVolume(mesh)).toBeCloseTo(8, 5);
    const { positions } = await sampleVolume(mesh, { spacing: 0.2, seed: 1 });
    const winding = bruteWinding(mesh);
    expect(positions.length / 3).toBeGreaterThan(900);
    expect(pointsOf(positions).filter((point) => winding(point) < 0.99)).toEqual([]);
  });

  test('faces point the way that the stored normals do', async () => {
    const [triangle] = trianglesOf((await openShared('surface_changing.abc')).meshAt(undefined, 0));
    expect(triangle.getNormal(new Vector3()).y).toBe(1);
  });

  test('what a clip cannot follow is said', async () => {
    expect((await openShared('surface_changing.abc')).findClip('').warnings).toEqual([
      expect.stringContaining('faces change'),
    ]);
    expect((await openShared('quads_deforming.abc')).findClip('').warnings).toEqual([
      expect.stringContaining('shows or hides'),
    ]);
  });

  test('a file of points is refused by name', async () => {
    await expect(openShared('points_changing.abc')).rejects.toThrow(
      'Cannot read points_changing.abc: it holds points, but no mesh.',
    );
  });
});

test('between samples, points move in a line and a turning transform keeps its size', async () => {
  const file = await openMesh('a.abc', await prismAlembic(), noSiblings);
  const clip = file.findClip('');
  expect(clip.duration).toBeCloseTo(1, 9);
  const halfway = file.meshAt(clip, 0.5);
  expect(signedVolume(halfway)).toBeCloseTo(4.5, 5);
  const { min, max } = boundsOf(halfway.positions);
  expect([min[0], max[0], max[2]]).toEqual([-Math.SQRT2, Math.SQRT2, 1.5].map((value) => expect.closeTo(value, 5)));
});

test('colours are taken as linear', async () => {
  const colors = colorsOf(await readMesh('a.abc', await prismAlembic(), noSiblings));
  expect(new Set(colors)).toEqual(new Set([0xffffbc00]));
});

test.each([
  ['a face uses vertex 12, but the file has 12', { faces: [[0, 1, 12]] }],
  ['more faces than corners', { sizes: [4], faces: [[0, 1, 2]] }],
  ['corners that belong to no face', { sizes: [3], faces: [[0, 1, 2, 3]] }],
  ['more than the limit of 10,000,000 triangles', { faces: [Array(1002).fill(0)], copies: 10_001 }],
])('refused: %s', async (cause, changes) => {
  await expect(readMesh('a.abc', await prismAlembic(changes), noSiblings)).rejects.toThrow(cause);
});
