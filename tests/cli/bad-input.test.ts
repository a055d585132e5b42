import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { prismAlembic } from '../support/animated-files';
import { createWorkspace, expectRefusal } from './workspace';

const BAKE = ['bake', 'scene.silt', '--out', 'new/out.abc'];
const SAMPLE = ['sample', 'cube.obj', '--out', 'new/out.ply'];

test.each<[string, (scene: string) => string, RegExp]>([
  ['is not JSON', (scene) => scene.slice(0, 200), /scene\.silt.*not valid JSON/],
  [
    'has an unknown node',
    (scene) => scene.replace('"type": "gravity"', '"type": "magnet"'),
    /"gravity".*unknown type "magnet"/,
  ],
  ['is a Git LFS pointer', () => 'version https://git-lfs.github.com/spec/v1\n', /scene\.silt.*git lfs pull/],
  ['has a negative spacing', (scene) => scene.replace('0.035', '-1'), /"solver".*spacing must be above 0, not -1/],
  ['names a missing mesh', (scene) => scene.replace('cube.obj', 'gone.obj'), /"mesh".*gone\.obj: it does not exist/],
])('a scene that %s', async (_name, spoil, sentence) => {
  const workspace = createWorkspace();
  writeFileSync(workspace.at('scene.silt'), spoil(readFileSync(workspace.at('scene.silt'), 'utf8')));
  await expectRefusal(workspace, BAKE, 1, sentence);
});

test('a truncated mesh', async () => {
  const workspace = createWorkspace();
  const stl = Buffer.alloc(84 + 50 * 5 + 7, 0x3f);
  stl.writeUInt32LE(12, 80);
  writeFileSync(workspace.at('cut.stl'), stl);
  await expectRefusal(workspace, ['info', 'cut.stl'], 1, /cut\.stl/);
  await expectRefusal(workspace, ['sample', 'cut.stl', '--count', '100', '--out', 'out.ply'], 1, /cut\.stl/);
  await expectRefusal(workspace, [...BAKE, '--set', 'mesh.path=cut.stl'], 1, /"mesh".*cut\.stl/);
});

test.skipIf(process.platform === 'win32')('an unwritable folder is found before anything is solved', async () => {
  const workspace = createWorkspace();
  mkdirSync(workspace.at('locked'));
  chmodSync(workspace.at('locked'), 0o555);
  // Permissions do not stop root, but nobody can create a file in /proc.
  const folder = process.getuid?.() === 0 ? '/proc' : 'locked';
  await expectRefusal(workspace, [...BAKE, '--out', `${folder}/new/a.abc`], 1, /^Cannot write .*new.a\.abc: /);
});

test.each<[string[], RegExp]>([
  [[...BAKE, '--out', 'cube.obj/a.abc'], /^Cannot write .*a\.abc: part of its path is a file/],
  [[...BAKE, '--cache', 'cube.obj'], /^Cannot read .*cube\.obj.about\.json: part of its path is a file/],
  [BAKE, /^No WebGPU adapter was found/],
  [['doctor'], /^No WebGPU adapter was found.*driver/],
  [[...SAMPLE, '--spacing', '0.00001'], /^cube\.obj: /],
  [['bake', 'cube.obj'], /cube\.obj: it is a mesh or a cache, where a \.silt scene is needed/],
  [['info', '.'], /it is a folder/],
  [['gone.silt'], /gone\.silt: it does not exist/],
])('silt %j fails', (args, sentence) => expectRefusal(createWorkspace(), args, 1, sentence));

test.each<[string[], RegExp]>([
  [['bkae', 'scene.silt'], /"bkae" is neither a command/],
  [['bake'], /SCENE/],
  [[...BAKE, '--frame', '1'], /'--frame'.*--frames/],
  [[...BAKE, '--frames', '5-2'], /--frames.*"5-2"/],
  [[...BAKE, '--frames', '0-2'], /before the scene's first frame, 1/],
  [[...BAKE, '--set', 'nobody.spacing=1'], /no node named "nobody"/],
  [[...BAKE, '--set', 'solver.spacing=fine'], /"solver".*spacing must be a number/],
  [[...BAKE, '--set', 'solver.spacing=-1'], /"solver".*spacing must be above 0, not -1/],
  [[...BAKE, '--out', 'a.vdb'], /a\.vdb.*\.abc, \.ply, .* or \.usdc/],
  [[...BAKE, '--out', 'a.ply'], /a\.ply needs ####/],
  [[...BAKE, '--out', 'a.$F4.abc'], /has \$F4 in its name.*####/],
  [['help', 'bkae'], /must be one of bake, .*, not "bkae"/],
  [['--port', '80', ...BAKE], /--port does not apply to silt bake/],
  [['--cache', 'mine', 'submit', 'scene.silt'], /--cache does not apply to silt submit/],
  [SAMPLE, /exactly one of --count and --spacing/],
  [[...SAMPLE, '--spacing', '-0.1'], /--spacing must be a number above 0/],
])('silt %j is a wrong call', (args, sentence) => expectRefusal(createWorkspace(), args, 2, sentence));

test('an export may not replace a mesh that its scene reads', async () => {
  const workspace = createWorkspace('prop.abc');
  const mesh = await prismAlembic();
  writeFileSync(workspace.at('prop.abc'), mesh);
  const bake = ['bake', 'scene.silt', '--frames', '1', '--set', 'mesh.path=prop.abc', '--set', 'mesh.scale=0.2'];
  for (const out of [[], ['--out', 'prop.abc']])
    await expectRefusal(workspace, [...bake, ...out], 1, /prop\.abc is a mesh that the scene reads/);
  expect(workspace.read('prop.abc').equals(mesh)).toBe(true);
});

test("an Export node may not write outside the scene's folder by itself", async () => {
  await expectRefusal(createWorkspace('../out.abc'), ['bake', 'scene.silt'], 1, /"export".*outside the scene's folder/);
});
