import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { AGE, COLOR } from '../../core/attributes/derived';
import { valuesOf } from '../../core/attributes/particles';
import { encodePlyPoints } from '../../core/formats/ply-points';
import { MATERIAL, PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { temporaryFolder } from '../support/folders';
import { randomFrame } from '../support/particle-files';
import { hasReaders, readPlyWithReference } from '../support/python';
import { ALL_ATTRIBUTES, ScriptedBake, stagedScene } from '../support/scripted-bake';
import { inThrees } from './expected';

function columnsOf(values: Iterable<number>, ...names: string[]) {
  return names.map((name, column) => [name, [...values].filter((_, index) => index % names.length === column)]);
}

test.skipIf(!hasReaders).each([0, 1, 2500])('plyfile reads every column of %d particles', (count) => {
  const frame = randomFrame(count, 7);
  frame.ids.fill(2 ** 32 - 1, -1);
  const path = join(temporaryFolder(), 'sand.0001.ply');
  writeFileSync(path, encodePlyPoints(frame));

  const ply = readPlyWithReference(path);
  expect(ply).toMatchObject({ format: 'binary_little_endian', count });
  expect(Object.entries(ply.columns)).toEqual([
    ...columnsOf(frame.positions, 'x', 'y', 'z'),
    ...columnsOf(frame.velocities, 'vx', 'vy', 'vz'),
    ...columnsOf(frame.radii, 'radius'),
    ...columnsOf(frame.ids, 'id'),
    ...columnsOf(frame.colors, 'red', 'green', 'blue'),
  ]);
});

test.skipIf(!hasReaders)(
  'plyfile reads a sequence for each object, with the same columns on empty frames',
  async () => {
    const bake = await ScriptedBake.create([0, 6], stagedScene({ wired: ['solver', 'surface'], startFrame: 1001 }));
    const files = await bake.write('a.####.ply', { ...ALL_ATTRIBUTES, cloth: false });
    expect(files.map((file) => basename(file))).toEqual([
      'a.1001.ply',
      'a_surface.1001.ply',
      'a.1002.ply',
      'a_surface.1002.ply',
    ]);
    const [noPoints, noMesh, points, mesh] = files.map(readPlyWithReference);
    expect([noPoints, noMesh]).toMatchObject([
      { count: 0, types: points.types, faces: null },
      { count: 0, types: mesh.types, faces: [] },
    ]);
    const { frames, surfaces } = await bake.dressed();
    const attributes = (source: (typeof frames | typeof surfaces)[number]) => [
      ...columnsOf(valuesOf(source, COLOR), 'red', 'green', 'blue'),
      ...columnsOf(valuesOf(source, MATERIAL), 'material'),
      ...columnsOf(valuesOf(source, AGE), 'age'),
      ...columnsOf(valuesOf(source, STRESS), 'stress'),
      ...columnsOf(valuesOf(source, PLASTIC_STRAIN), 'plasticStrain'),
    ];
    expect(Object.entries(points.columns).slice(8)).toEqual(attributes(frames[1]));
    expect(points.types.material).toBe('i4');
    expect(mesh.faces).toEqual(inThrees(surfaces[1].indices));
    expect(Object.entries(mesh.columns)).toEqual([
      ...columnsOf(surfaces[1].positions, 'x', 'y', 'z'),
      ...columnsOf(surfaces[1].velocities, 'vx', 'vy', 'vz'),
      ...columnsOf(surfaces[1].normals, 'nx', 'ny', 'nz'),
      ...attributes(surfaces[1]),
    ]);
  },
);

test.skipIf(!hasReaders)("a node's name stays text in a PLY header and in a file's name", async () => {
  const bake = await ScriptedBake.create([1], stagedScene({ names: { cloth: '../#砂\nend_header' } }));
  const [, cloth] = await bake.write('a.##.ply');
  expect(cloth).toBe(join(bake.folder, 'a_____砂_end_header.01.ply'));
  expect(readPlyWithReference(cloth)).toMatchObject({
    count: 4,
    comments: ['object ../#\\u7802\\u000aend\\u005fheader'],
  });
});
