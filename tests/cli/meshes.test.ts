import { truncateSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { prismAlembic } from '../support/animated-files';
import { riggedFbx } from '../support/fbx-files';
import { hasReaders, readPlyWithReference } from '../support/python';
import { DENSITY } from '../support/small-scene';
import { soupObj } from '../support/tangles';
import { createWorkspace } from './workspace';

const PRISM = {
  triangles: 20,
  volume: expect.closeTo(3, 6),
  bounds: { min: [0, 0, 0], max: [2, 2, 1] },
  hasColors: true,
};

test("info gives an FBX file's mesh, unit and clips", async () => {
  const { at, json, run } = createWorkspace();
  writeFileSync(at('призма 1.FBX'), riggedFbx().binary());
  const clips = [{ name: 'Slide', duration: 1 }];
  expect(await json(['info', 'призма 1.FBX'])).toMatchObject({
    kind: 'mesh',
    ...PRISM,
    clips,
    metersPerUnit: 1,
    upAxis: 'y',
  });
  expect((await run(['info', 'призма 1.FBX'])).stdout).toMatch(/Clips\s+1 Slide \(1 s\)/);
});

test("info adds an Alembic file's mesh to its objects, or says why it cannot", async () => {
  const { at, json } = createWorkspace();
  writeFileSync(at('a.abc'), await prismAlembic());
  expect(await json(['info', 'a.abc'])).toMatchObject({ kind: 'alembic', frames: 2, startTime: 40, ...PRISM });
  writeFileSync(at('a.abc'), await prismAlembic({ faces: [] }));
  expect(await json(['info', 'a.abc'])).toMatchObject({
    frames: 2,
    meshProblem: 'Cannot read a.abc: it holds no faces.',
  });
});

test.skipIf(!hasReaders).each([
  ['a.fbx', () => riggedFbx().text(), [255, 0, 0]],
  ['a.abc', () => prismAlembic(), [255, 188, 0]],
])('sample fills %s with points of its colour', async (name, content, color) => {
  const { at, json } = createWorkspace();
  writeFileSync(at(name), await content());
  expect(await json(['sample', name, '--count', '500', '--out', 'a.ply'])).toMatchObject({
    particles: 500,
    volume: PRISM.volume,
  });
  const { red, green, blue } = readPlyWithReference(at('a.ply')).columns;
  expect([red, green, blue]).toEqual(color.map((value) => Array(500).fill(value)));
});

test('a file too large to hold is refused by its size, unread', async () => {
  const { at, run } = createWorkspace();
  truncateSync(at('cube.obj'), 3e9);
  const { status, stderr } = await run(['info', 'cube.obj']);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('Cannot read cube.obj: it is larger than the limit of 500 MB.'),
  ]);
});

test('info, sample and bake all answer for loose triangles, and say that they approximate', async () => {
  const { at, json } = createWorkspace();
  writeFileSync(at('cube.obj'), soupObj(2000));
  const warnings = [expect.stringContaining('approximated by voxels')];
  const { volume, ...info } = await json(['info', 'cube.obj']);
  expect([volume > 0.2 && volume < 0.8, info.warnings]).toEqual([true, warnings]);
  expect(await json(['sample', 'cube.obj', '--count', '500', '--out', 'a.ply'])).toMatchObject({
    particles: 500,
    volume,
    warnings,
  });
  expect(await json(['bake', 'scene.silt', '--frames', '1'])).toMatchObject({
    mass: expect.closeTo(DENSITY * volume, 2),
    warnings,
  });
});
