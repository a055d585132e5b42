import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/folders';
import { hasReaders, readAlembicWithReference, readUsdWithReference } from '../support/python';
import { createWorkspace } from './workspace';

/** The first frame needs no solving. */
const FIRST = ['bake', 'scene.silt', '--frames', '1'];

test("an Export node writes outside the scene's folder once --allow-outside says yes", async () => {
  const { run, json, at } = createWorkspace('../out.abc');
  mkdirSync(at('shot'));
  for (const name of ['scene.silt', 'cube.obj']) renameSync(at(name), at(`shot/${name}`));
  const bake = ['bake', 'shot/scene.silt', '--frames', '1'];
  expect(await run(bake)).toMatchObject({ status: 1, stderr: expect.stringContaining('add --allow-outside.') });
  expect((await json([...bake, '--allow-outside'])).files).toEqual([at('out.abc')]);
});

// Windows lets few users make links.
test.skipIf(process.platform === 'win32')('one frame of a sequence may not lead outside through a link', async () => {
  const { run, at, written } = createWorkspace('a.##.ply');
  const outside = join(temporaryFolder(), 'theirs.ply');
  writeFileSync(outside, 'theirs');
  symlinkSync(outside, at('a.03.ply'));
  const { status, stderr } = await run(['bake', 'scene.silt']);
  expect(stderr).toMatch(/^Node "export": It would write .*a\.03\.ply, outside the scene's folder/);
  expect([status, written(), readFileSync(outside, 'utf8')]).toEqual([1, ['a.03.ply'], 'theirs']);
});

test.skipIf(!hasReaders)('--preset and --attributes shape what --out writes', async () => {
  const { json, at } = createWorkspace();
  await json([...FIRST, '--out', 'a.abc', '--preset', 'Houdini', '--attributes', 'age,material']);
  await json([...FIRST, '--out', 'b.abc', '--attributes', 'none']);
  const types = ['a.abc', 'b.abc'].map((name) => readAlembicWithReference(at(name)).points[0].types);
  expect(types).toEqual([{ material: 'int', age: 'float', pscale: 'float' }, {}]);
});

test.skipIf(!hasReaders)("a scene's Surface and Up-res nodes reach the file, and --set changes them", async () => {
  const { json, at } = createWorkspace('a.usd');
  const scene = JSON.parse(readFileSync(at('scene.silt'), 'utf8'));
  scene.nodes.push({ name: 'goo', type: 'surface' }, { name: 'sand', type: 'upRes' });
  for (const [name, input] of Object.entries({ goo: 'surfaces', sand: 'grains' })) {
    scene.wires.push({ from: 'solver', to: name, input: 'simulation' }, { from: name, to: 'export', input });
  }
  writeFileSync(at('scene.silt'), JSON.stringify(scene));
  const { particles } = await json([...FIRST, '--set', 'export.particles=false', '--set', 'sand.count=2']);
  const [sand, goo] = readUsdWithReference(at('a.usd')).prims;
  expect([sand.path, sand.samples[0].ids.length, goo.path]).toEqual(['/silt/sand', 2 * particles, '/silt/goo']);
  expect(goo.samples[0].extent).toEqual([0, 0.5, 0, 0.2, 0.7, 0.2].map((side) => expect.closeTo(side, 1)));
});

test('what is bypassed is left out of an export, and an Export node that is off is skipped', async () => {
  const { json, at } = createWorkspace('kept.ply');
  const scene = JSON.parse(readFileSync(at('scene.silt'), 'utf8'));
  scene.nodes.push(
    { name: 'goo', type: 'surface', bypassed: true },
    { name: 'sand', type: 'upRes', bypassed: true },
    { name: 'floor', type: 'collider', bypassed: true },
    { name: 'bypassed', type: 'export', bypassed: true, params: { path: '../bypassed.vdb' } },
    { name: 'starved', type: 'export', params: { path: 'starved.abc' } },
  );
  const wires = [
    ['floor', 'solver', 'colliders'],
    ...['goo', 'sand', 'bypassed'].map((name) => ['solver', name, 'simulation']),
    ['goo', 'export', 'surfaces'],
    ['sand', 'export', 'grains'],
    ['goo', 'starved', 'surfaces'],
  ];
  scene.wires.push(...wires.map(([from, to, input]) => ({ from, to, input })));
  writeFileSync(at('scene.silt'), JSON.stringify(scene));
  expect((await json([...FIRST, '--set', 'export.colliders=true'])).files).toEqual([at('kept.ply')]);
});

test.each([
  [
    ['--out', 'a.abc', '--preset', 'max'],
    2,
    '--preset must be one of standard, blender, houdini, maya, unreal, not "max".',
  ],
  [['--out', 'a.abc', '--attributes', 'age,heat'], 2, 'not "heat".'],
  [['--preset', 'maya'], 2, '--preset applies to --out'],
  [['--out', 'a.abc', '--preset', 'unreal'], 1, 'Unreal imports only meshes'],
])('silt bake %j is refused', async (flags, status, sentence) => {
  const { run, written } = createWorkspace();
  expect(await run([...FIRST, ...flags])).toMatchObject({ status, stderr: expect.stringContaining(sentence) });
  expect(written()).toEqual([]);
});
