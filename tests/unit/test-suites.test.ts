/** The test runner itself: a mistake in it would leave tests out of CI with nothing failing. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scripts } from '../../package.json';
import { needsOf } from '../../scripts/testing/needs.mjs';
import { canUsePackagedTools, unpackTool } from '../../scripts/testing/packaged-tool.mjs';
import { summarize } from '../../scripts/testing/results.mjs';
import { chooseFiles, SUITES, testFiles } from '../../scripts/testing/suites.mjs';
import { temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';

const STORY = 'tests/e2e/story.spec.ts';

describe('the suites', () => {
  test('name no file or folder that has been renamed or removed', () => {
    const files = testFiles();
    const stale = Object.values(SUITES).flatMap((paths) =>
      paths.filter((path) => !files.some((file) => file.startsWith(path))),
    );
    expect(stale, 'paths to correct in scripts/testing/suites.mjs').toEqual([]);
  });

  test('are called by CI so that every file runs exactly once', () => {
    const calls = readFileSync(join(projectRoot, '.ci/run'), 'utf8').matchAll(
      /^npm (?:run )?(test\S*) -- --no-skips$/gm,
    );
    const run = [...calls].flatMap(([, name]) => chooseFiles(/--suite (\w+)/.exec(scripts[name])?.[1], []));
    expect(run.sort()).toEqual(testFiles());
  });

  test('leave the main story and every layer in npm test', () => {
    const files = chooseFiles(undefined, []);
    expect(files).toContain(STORY);
    const folders = new Set(files.map((file) => file.split('/')[1]));
    expect([...folders]).toEqual(expect.arrayContaining(['unit', 'gpu', 'physics', 'interop', 'cli', 'shell']));
  });

  test('are all searched by a filter, and a filter that finds nothing is an error', () => {
    expect(chooseFiles(undefined, ['./tests/farm/slurm', 'slurm'])).toEqual(['tests/farm/slurm.test.ts']);
    expect(() => chooseFiles('quick', ['slurm'])).toThrow('No test file of the quick suite has "slurm" in its path.');
    expect(() => chooseFiles('fast', [])).toThrow('There is no suite "fast"');
  });
});

test.each([
  ['tests/unit/text.test.ts', []],
  ['tests/physics/sand.test.ts', ['adapter']],
  ['tests/interop/usd.test.ts', ['readers']],
  ['tests/farm/openjd.test.ts', ['build', 'adapter', 'openjd']],
  [STORY, ['build', 'browsers', 'readers']],
])('%s needs only %j', (file, needs) => {
  expect(needsOf(file)).toEqual(needs);
});

describe('a run that forbids skips', () => {
  const PUBLIC = 'tests/unit/mesh-public.test.ts';

  test.each([
    ['passes if a test of public files skips where they are absent', PUBLIC, 'public meshes', false, true],
    ['fails if that test skips where they are present', PUBLIC, 'public meshes', true, false],
    ['fails if another test of the same file skips', PUBLIC, 'a cube', false, false],
    ['fails if a test that reads no public file skips', STORY, 'a public story', false, false],
  ])('%s', (_, file, title, hasPublicFiles, passes) => {
    const results = [{ file, title, outcome: 'skipped' as const, seconds: 0 }];
    const { passed, lines } = summarize([file], results, { forbidSkips: true, hasPublicFiles });
    expect(passed).toBe(passes);
    expect(lines).toContainEqual(expect.stringContaining(`${file}: ${title}`));
  });
});

test('a chosen file that no runner reports fails the run', () => {
  const { passed, lines } = summarize([STORY], [], { forbidSkips: false, hasPublicFiles: true });
  expect([passed, lines.at(-1)]).toEqual([false, '0 passed, 1 failed, 0 skipped']);
});

test.skipIf(!canUsePackagedTools)('a packaged tool is unpacked only if it has the pinned digest', () => {
  const [source, tools] = [temporaryFolder(), temporaryFolder()];
  mkdirSync(join(source, 'package'));
  writeFileSync(join(source, 'package/package.json'), '{ "name": "tool", "version": "1.0.0" }');
  spawnSync('tar', ['-czf', 'tool.tgz', 'package'], { cwd: source });
  const spec = join(source, 'tool.tgz');
  const unpack = (from: string, to: string) => copyFileSync(join(from, 'package.json'), join(to, 'program'));
  const integrityOf = (bytes: Uint8Array | string) => `sha512-${createHash('sha512').update(bytes).digest('base64')}`;

  expect(() => unpackTool({ name: 'tool', spec, unpack, integrity: integrityOf('other') }, tools)).toThrow('pinned');
  expect(readdirSync(tools)).toEqual([]);
  unpackTool({ name: 'tool', spec, unpack, integrity: integrityOf(readFileSync(spec)) }, tools);
  expect(readdirSync(tools, { recursive: true })).toEqual(['tool', join('tool', 'program')]);
});
