import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { createWorkspace, expectRefusal, fault, NO_ADAPTER } from '../cli/workspace';
import { contentsOf, temporaryFolder } from '../support/folders';
import { createShot, GRAVITY, hasAdapter, PULLS } from './shot';

const WEDGE = ['wedge', 'scene.silt'];
/** The first frame needs no solving. */
const TWO_DENSITIES = [...WEDGE, '--frames', '1', '--list', 'material.density=900,1800'];

interface Entry {
  label: string;
  state: string;
  framesSimulated: number;
  mass: number;
}

const statesOf = (json: string): string[] => JSON.parse(json).variants.map(({ state }: Entry) => state);

test.skipIf(!hasAdapter)('each variant is what silt bake makes of the same change, and is cached', async () => {
  const { json, read, at } = createShot();
  const { variants, manifest } = await json(WEDGE);
  expect(manifest).toBe(at('scene-wedge/manifest.json'));
  for (const [index, pull] of PULLS.entries()) {
    const set = ['--set', `${GRAVITY}.acceleration=[0,${pull},0]`];
    await json(['bake', 'scene.silt', ...set, '--cache', temporaryFolder()]);
    expect(read(`scene-wedge/v00${index}/all.abc`).equals(read('all.abc'))).toBe(true);
    expect(variants[index].files).toContain(at(`scene-wedge/v00${index}/all.abc`));
  }
  expect(read('scene-wedge/v000/all.abc').equals(read('all.abc'))).toBe(false);
  expect(JSON.parse(readFileSync(manifest, 'utf8')).variants[1]).toMatchObject({
    label: 'acceleration.y -9',
    changes: [{ node: GRAVITY, param: 'acceleration', value: [0, -9, 0] }],
    scene: 'v001/scene.silt',
    state: 'done',
    files: expect.arrayContaining(['v001/all.abc', "v001/$HOME's/skin.04.ply"]),
  });
  const again = await json(WEDGE, NO_ADAPTER);
  expect(again.variants.map(({ framesSimulated }: Entry) => framesSimulated)).toEqual([0, 0]);
});

test("flags replace the scene's Wedge nodes, and --dry-run writes nothing", async () => {
  const { json, written } = createShot();
  const labelsOf = async (...flags: string[]): Promise<string[]> =>
    (await json([...WEDGE, '--dry-run', ...flags])).variants.map(({ label }: Entry) => label);
  const sweeps = ['--list', 'solver.iterations=3,4,5', '--range', 'material.youngsModulus=1e4:1e6:3:log'];
  expect(await labelsOf(...sweeps, '--together')).toEqual([
    'iterations 3, youngsModulus 10000',
    'iterations 4, youngsModulus 100000',
    'iterations 5, youngsModulus 1000000',
  ]);
  const random = ['--random', `${GRAVITY}.acceleration.x=-2:-1:1`];
  const [first, second] = await Promise.all([labelsOf(...random), labelsOf(...random, '--seed', '2')]);
  expect([...first, ...second]).toEqual(Array(2).fill(expect.stringMatching(/^acceleration\.x -1\.\d+$/)));
  expect(first).not.toEqual(second);
  expect(written()).toEqual([]);
});

test('--out names the same file in each folder as silt bake would write', async () => {
  const { json, read } = createWorkspace('unused.abc');
  const out = ['--out', 'ply/a.#.ply', '--preset', 'maya', '--attributes', 'age'];
  const [light, heavy] = (await json([...TWO_DENSITIES, ...out, '--dir', 'w'])).variants;
  expect([heavy.mass / light.mass, heavy.files.length]).toEqual([2, 1]);
  await json(['bake', 'scene.silt', '--frames', '1', ...out]);
  expect(read('w/v001/ply/a.1.ply').equals(read('ply/a.1.ply'))).toBe(true);
});

test('the contact sheet shows each variant in its colour and at one scale, and keeps names as text', async () => {
  const { at, read, run } = createWorkspace();
  const small = `<b title="a">&'.obj`;
  writeFileSync(at(small), String(read('cube.obj')).replaceAll('0.2', '0.1').replaceAll('0.7', '0.6'));
  const flags = ['--frames', '1', '--set', 'material.color=#0000ff', '--set', 'solver.spacing=0.02'];
  await run([...WEDGE, ...flags, '--list', `mesh.path=cube.obj,${small},<i>.obj`]);
  const page = String(read('scene-wedge/contact-sheet.html'));
  expect(page).not.toMatch(/<[bi][ >]/);
  expect(page).toContain('v001: path &#60;b title=&#34;a&#34;&#62;&#38;&#39;.obj');
  expect(page).toMatch(/v002: .*<small>.*it does not exist/);
  expect(new Set(page.match(/viewBox="[^"]*"/g)).size).toBe(1);
  const [large, half] = [...page.matchAll(/<image [^>]*width="([^"]*)"/g)].map(([, width]) => Number(width));
  expect(half / large).toBeCloseTo(0.5, 1);
  const { data, width, height } = decode(read('scene-wedge/v000/last-frame.png'));
  const [red, , blue, alpha] = data.subarray(4 * (width * (height >> 1) + (width >> 1)));
  expect([blue > red + 50, alpha, data[3]]).toEqual([true, 255, 0]);
});

test('the paths in a typed list start at the current folder', async () => {
  const { json, at } = createWorkspace();
  const flags = ['--set', 'mesh.path=lib/old.obj', '--list', 'mesh.path=cube.obj,"a, b.obj"', '--dry-run'];
  expect((await json([...WEDGE, ...flags])).variants).toMatchObject(
    ['cube.obj', 'a, b.obj'].map((name) => ({ changes: [{ value: at(name) }] })),
  );
});

test('a variant that fails is recorded, and the others are baked', async () => {
  const { run, read } = createWorkspace();
  const { status, stdout } = await run([...WEDGE, '--frames', '1', '--list', 'mesh.path=gone.obj,cube.obj', '--json']);
  expect(JSON.parse(stdout).error).toMatch(/^1 of 2 variants baked, and v000 \(path gone\.obj\) failed: Node "mesh"/);
  expect([status, statesOf(`${read('scene-wedge/manifest.json')}`)]).toEqual([1, ['failed', 'done']]);
});

test.skipIf(!hasAdapter)('a lost device costs only the variant that was using it', async () => {
  const { stdout } = await createShot().run([...WEDGE, '--json'], fault('device:3'));
  expect(statesOf(stdout)).toEqual(['failed', 'done']);
});

test.skipIf(!hasAdapter || process.platform === 'win32')('cancelling leaves a true manifest', async () => {
  const { start, read } = createWorkspace();
  const { child, ended } = start([...WEDGE, '--frames', '3', '--list', 'solver.timeStep=0.02,1e-7', '--json']);
  child.stderr?.on('data', (text) => text.includes('(2 of 2)') && child.kill('SIGINT'));
  const { status, stdout } = await ended;
  expect(JSON.parse(stdout)).toMatchObject({ cancelled: true, error: 'Cancelled, with 1 of 2 variants done.' });
  expect([status, statesOf(`${read('scene-wedge/manifest.json')}`)]).toEqual([1, ['done', 'waiting']]);
});

test.skipIf(process.platform === 'win32')('only an earlier wedge is written over, and not through a link', async () => {
  const workspace = createWorkspace();
  const { at, json } = workspace;
  mkdirSync(at('mine'));
  writeFileSync(at('mine/manifest.json'), '{}');
  await expectRefusal(workspace, [...TWO_DENSITIES, '--dir', 'mine'], 1, /is not an earlier wedge's folder/);

  const outside = temporaryFolder();
  symlinkSync(outside, at('scene-wedge'));
  await expectRefusal(workspace, TWO_DENSITIES, 1, /scene-wedge.* leads outside/);
  rmSync(at('scene-wedge'));
  await json(TWO_DENSITIES);
  rmSync(at('scene-wedge/v001'), { recursive: true });
  symlinkSync(outside, at('scene-wedge/v001'));
  await expectRefusal(workspace, TWO_DENSITIES, 1, /v001.* leads outside/);
  expect(contentsOf(outside)).toEqual([]);
});

test.each<[string[], number, RegExp]>([
  [[], 1, /has no Wedge node in use/],
  [['--list', 'nobody.x=1'], 2, /^--list nobody\.x=1: There is no node named "nobody"/],
  [['--range', 'material.density=1:2'], 2, /--range must be of the form NODE\.PARAM=FROM:TO:COUNT/],
  [['--range', 'material.density=-5:900:2'], 2, /density of "material" must be .*, not -5/],
  [['--list', 'material.density.x=1'], 2, /Only a vector has a component x/],
  [['--list', 'material.density=900', '--out', 'a/../../b.abc'], 2, /--out names a file inside each variant's folder/],
  [['--seed', '3'], 2, /--seed applies to --random/],
])('silt wedge %j is refused', (flags, status, sentence) =>
  expectRefusal(createWorkspace(), [...WEDGE, ...flags], status, sentence),
);
