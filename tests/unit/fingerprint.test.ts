import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { SOLVER_FINGERPRINT } from '../../core/simulation/key';
import { normalizeSource } from '../../packaging/normalize-source.mts';
import { fingerprintOf } from '../../packaging/solver-fingerprint.mts';
import { temporaryFolder } from '../support/folders';
import { sampleScene, simulationFor } from '../support/scenes';
import { projectRoot } from '../support/shared';

const { files, libraries } = await fingerprintOf(projectRoot);

test('it covers the solver and the code behind every kind of track, but not export or surfacing', () => {
  const covered = [
    'core/simulation/time-step.ts',
    'core/emission/source.ts',
    'core/animation/keys.ts',
    'core/nodes/wave.ts',
    'core/nodes/forces.ts',
    'core/nodes/transform.ts',
    'core/geometry/playback.ts',
    'core/formats/mesh/deform.ts',
    'core/formats/mesh/fbx/curve.ts',
    'kernels/materials/snow.ts',
  ];
  expect(files).toEqual(expect.arrayContaining(covered));
  expect(files.filter((file) => /^(renderer|main|core\/(export|surface|upres))\//.test(file))).toEqual([]);
  expect(libraries).toContainEqual(expect.stringMatching(/^three@\d/));
});

test('a copy elsewhere with Windows line endings and new comments has the same one, until code changes', async () => {
  const copy = temporaryFolder();
  for (const name of ['core', 'kernels', 'package-lock.json'])
    cpSync(join(projectRoot, name), join(copy, name), { recursive: true });
  const rewrite = (file: string, change: (text: string) => string) =>
    writeFileSync(join(copy, file), change(readFileSync(join(copy, file), 'utf8')));
  for (const file of files) rewrite(file, (text) => `// A new comment.\n${text}`.replaceAll('\n', '\r\n'));
  const hashes = [(await fingerprintOf(copy)).hash];
  expect(hashes).toEqual([SOLVER_FINGERPRINT]);

  // A checkpoint holds the solver's structs as they are, so it must never reach a solver with another layout.
  const hasStruct = (file: string) =>
    /\.w[ge]sl$/.test(file) && /^struct /m.test(readFileSync(join(copy, file), 'utf8'));
  const changes: [string, RegExp, string][] = [
    [files.find(hasStruct), /^struct \w+ \{/m, '$& added: f32,'],
    ['core/simulation/quality.ts', /cflNumber: 0\.4/, '$&1'],
    ['package-lock.json', /"node_modules\/three": \{\s*"version": "/, '$&1'],
  ];
  for (const [file, pattern, replacement] of changes) {
    rewrite(file, (text) => text.replace(pattern, replacement));
    hashes.push((await fingerprintOf(copy)).hash);
  }
  expect(new Set(hashes).size).toBe(1 + changes.length);
});

test("a frame's key and a plan's both change with it", async () => {
  const { plan } = await simulationFor(sampleScene('lab/cloth-hit', { solver: { spacing: 0.03 } }));
  const keysUnder = async (fingerprint: string) => {
    vi.resetModules();
    vi.doMock('virtual:solver-fingerprint', () => ({ SOLVER_FINGERPRINT: fingerprint }));
    const { frameKeyOf, keyOf } = await import('../../core/simulation/key');
    return [await frameKeyOf(plan, 10), await keyOf(plan)];
  };
  expect(new Set([...(await keysUnder('a')), ...(await keysUnder('b')), ...(await keysUnder('a'))]).size).toBe(4);
});

const isSame = async (path: string, a: string, b: string) =>
  (await normalizeSource(path, a)).text === (await normalizeSource(path, b)).text;

test.each([
  ['a.ts', 'export const a = f(1, "x");', "/** A. */\nexport const a: number = f(\n  1,\n  'x', // Why.\n) as number"],
  ['a.ts', "f({ keywords: ['Cube'] })", "f({ keywords: ['Cube', 'Block'] })"],
  ['a.ts', "f({ label: 'Size', help: 'How big' })", "f({ label: 'Radius', help: 'Half as big' })"],
  ['a.ts', "throw Error('It is bad.')", "throw Error('It is too large.')"],
  ['a.wgsl', 'let a=b*2.0;', '/* x /* y */ // z */ let a = b * 2.0; // w /*'],
])('%s: `%s` is the same as `%s`', async (path, a, b) => {
  expect(await isSame(path, a, b)).toBe(true);
});

test.each([
  ['a.ts', 'f(0.4)', 'f(0.5)'],
  ['a.ts', 'f(1n)', 'f(2n)'],
  ['a.ts', 'f(/a/)', 'f(/b/)'],
  ['a.ts', 'f((a + b) * c)', 'f(a + b * c)'],
  ['a.ts', 'f({ start: 1 })', 'f({ start: 2 })'],
  ['a.ts', "f('Lcl Rotation')", "f('Lcl Scaling')"],
  ['a.ts', 'f(`return 1.0;`)', 'f(`return 2.0;`)'],
  ['a.wgsl', 'let a = 1; // x\nlet b = 2;', 'let a = 1; // x\nlet b = 3;'],
  ['a.wesl', 'import a::b;', 'import a::c;'],
])('%s: `%s` differs from `%s`', async (path, a, b) => {
  expect(await isSame(path, a, b)).toBe(false);
});
