/**
 * The real command and the real WGSL, on a machine that fails. Every recovery is compared with an uninterrupted bake.
 */
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runSilt } from '../support/cli';
import { contentsOf, temporaryFolder } from '../support/folders';
import { createWorkspace, fault, NO_ADAPTER, type Workspace } from './workspace';

const hasAdapter = (await runSilt(['doctor'])).status === 0;
const FRAMES = 24;
const SMALL = ['--set', 'solver.spacing=0.05', '--set', 'solver.timeStep=0.02', '--frames', `1-${FRAMES}`];
const BAKE = ['bake', 'scene.silt', ...SMALL, '--out', 'a.abc'];

const pathsIn = (cache: string, ending: string) =>
  contentsOf(cache)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(cache, name));
const framesIn = (cache: string) =>
  Object.fromEntries(pathsIn(cache, '.frame').map((path) => [basename(path), readFileSync(path, 'base64')]));

let reference: Promise<{ frames: Record<string, string>; output: string; moments: number; work: number }>;
function unbroken() {
  reference ??= (async () => {
    const { run, read, cache } = createWorkspace();
    const { status, stderr } = await run(BAKE, fault('count', '000000-'));
    expect(status, stderr).toBe(0);
    return {
      frames: framesIn(cache),
      output: read('a.abc').toString('base64'),
      ...JSON.parse(stderr.split('\n').at(-1)),
    };
  })();
  return reference;
}

function withOldOutput() {
  const workspace = createWorkspace();
  writeFileSync(workspace.at('a.abc'), 'old');
  return workspace;
}

/** Returns how many frames the cache holds. */
async function expectOnlyGoodFrames({ cache }: Workspace) {
  const frames = framesIn(cache);
  expect((await unbroken()).frames).toMatchObject(frames);
  return Object.keys(frames).length;
}

async function expectFinished({ cache, read, written }: Workspace) {
  const { frames, output } = await unbroken();
  expect(framesIn(cache)).toEqual(frames);
  expect(read('a.abc').toString('base64')).toBe(output);
  expect([written(), pathsIn(cache, '.tmp'), pathsIn(cache, '.lock')]).toEqual([['a.abc'], [], []]);
}

/** Returns how many frames the cache holds. */
async function expectClearFailure(workspace: Workspace, env: NodeJS.ProcessEnv, sentence: RegExp) {
  const { status, stdout } = await workspace.run([...BAKE, '--json'], env);
  expect([status, JSON.parse(stdout).error]).toEqual([1, expect.stringMatching(sentence)]);
  expect([workspace.written(), String(workspace.read('a.abc'))]).toEqual([['a.abc'], 'old']);
  return expectOnlyGoodFrames(workspace);
}

async function expectRecovery(workspace: Workspace, kept: number) {
  expect((await workspace.json(BAKE)).framesSimulated).toBe(FRAMES - kept);
  await expectFinished(workspace);
}

describe.skipIf(!hasAdapter)('a bake', () => {
  // Windows has no signals to send.
  test.skipIf(process.platform === 'win32')(
    'killed at 20 random moments loses no frame, damages no file, and ends as an unbroken one',
    async () => {
      const { moments, work, output } = await unbroken();
      const workspace = withOldOutput();
      const fractions = fc.sample(fc.noBias(fc.nat(999)), { seed: 20, numRuns: 20 }).map((drawn) => drawn / 1000);
      let kept = 0;
      for (const [round, fraction] of fractions.entries()) {
        // Most kills fall about a frame after a new one is written. The last fall in the export, which starts by reading.
        const isExporting = round >= 15 || kept >= FRAMES - 3;
        if (isExporting && kept < FRAMES) await workspace.json(['bake', 'scene.silt', ...SMALL]);
        const moment = 1 + Math.floor(fraction * (isExporting ? moments : work / FRAMES + 4));
        const after = `${String(isExporting ? 0 : kept).padStart(6, '0')}-`;
        const running = workspace.start(BAKE, fault(`kill:${moment}`, after));
        const { stderr } = await running.ended;
        expect(running.child.signalCode, `moment ${moment} after ${after}: ${stderr}`).toBe('SIGKILL');
        const now = await expectOnlyGoodFrames(workspace);
        expect(now).toBeGreaterThanOrEqual(kept);
        expect([btoa('old'), output]).toContain(workspace.read('a.abc').toString('base64'));
        kept = now;
      }
      await expectRecovery(workspace, kept);
    },
  );

  test('that loses the GPU says so, and the next carries on', async () => {
    const workspace = withOldOutput();
    const lost = fault(`device:${Math.floor(0.6 * (await unbroken()).work)}`);
    const sentence = /^The solver stopped at frame \d+ because the GPU was lost .*bake again to carry on\.$/;
    const kept = await expectClearFailure(workspace, lost, sentence);
    expect(kept).toBeGreaterThan(FRAMES / 3);
    await expectRecovery(workspace, kept);
  });

  test('that fills the disk says so, whether in the cache or in the export, and the next carries on', async () => {
    const workspace = withOldOutput();
    const { cache, folder } = workspace;
    const kept = await expectClearFailure(
      workspace,
      fault('full:30000', cache),
      /^Cannot write .*: the disk is full\.$/,
    );
    expect([kept > 2, kept < FRAMES, pathsIn(cache, '.tmp')]).toEqual([true, true, []]);
    const sentence = /^Cannot write .*a\.abc: the disk is full\.$/;
    expect(await expectClearFailure(workspace, fault('full:9000', folder), sentence)).toBe(FRAMES);
    // What is cached can be exported from a disk that has no room at all.
    await workspace.json(BAKE, { ...fault('full:0', cache), ...NO_ADAPTER });
    await expectFinished(workspace);
  });

  test('names a cache file that stays locked, and waits out one that is locked for a moment', async () => {
    const workspace = withOldOutput();
    const busy = (verb: string) => new RegExp(`^Cannot ${verb} .*\\.frame: another program is using it\\.$`);
    expect(await expectClearFailure(workspace, fault('locked:99', '000005-'), busy('write'))).toBe(5);
    await workspace.json(BAKE, fault('locked:2', '000007-'));
    await expectFinished(workspace);
    writeFileSync(workspace.at('a.abc'), 'old');
    expect(await expectClearFailure(workspace, fault('locked:99', '000002-'), busy('read'))).toBe(FRAMES);
  });

  // Windows has no signals to send.
  test.skipIf(process.platform === 'win32')(
    'replaces a sequence whole or not at all, though a file is locked or it is killed',
    async () => {
      const { at, json, read, run, written } = createWorkspace();
      const bake = ['bake', 'scene.silt', '--out', 'a.#.ply'];
      const names = [1, 2, 3, 4].map((frame) => `a.${frame}.ply`);
      const contents = () => written().map((name) => [name, read(name).toString('base64')]);
      await json(bake);
      const fresh = contents();
      for (const name of names) writeFileSync(at(name), 'old');
      rmSync(at(names[1]));
      const old = contents();
      expect((await run(bake, fault('locked:99', names[2]))).stderr).toMatch(/a\.3\.ply: another program is using it/);
      expect(contents()).toEqual(old);

      await run(bake, fault('kill:1', names[2]));
      expect(names.map((name) => String(read(name)) === 'old')).toEqual([false, false, true, true]);
      await json(['sample', 'cube.obj', '--count', '10', '--out', 'other.ply']);
      rmSync(at('other.ply'));
      expect(contents()).toEqual(fresh);
    },
  );

  test('solves again the frames that are damaged, past a damaged checkpoint, and exports none of them', async () => {
    const workspace = withOldOutput();
    await workspace.json(BAKE);
    const frames = pathsIn(workspace.cache, '.frame');
    const flip = (path: string) =>
      writeFileSync(
        path,
        readFileSync(path).map((byte, at) => byte ^ Number(at === 99)),
      );
    flip(frames[3]);
    truncateSync(frames[12], 500);
    truncateSync(frames[13], 0);
    copyFileSync(frames[21], frames[22]);
    flip(pathsIn(workspace.cache, '.checkpoint')[0]);
    await expectRecovery(workspace, FRAMES - 4);
  });

  test('started twice at once is solved once, and both write the right file', async () => {
    const workspace = withOldOutput();
    const results = await Promise.all([0, 1].map(() => workspace.json(BAKE, fault('nolapse'))));
    expect(results.map(({ framesSimulated }) => framesSimulated).sort()).toEqual([0, FRAMES]);
    await expectFinished(workspace);
  });

  test('is found again after Save As and a move, and evicted only when a newer one needs the room', async () => {
    const workspace = withOldOutput();
    const { cache, json, at } = workspace;
    const tiny = { SILT_CACHE_BUDGET: '1kB' };
    await json(BAKE, tiny);
    await expectFinished(workspace);
    const moved = join(temporaryFolder(), 'moved');
    mkdirSync(moved);
    cpSync(at('cube.obj'), join(moved, 'cube.obj'));
    renameSync(at('scene.silt'), join(moved, 'copy.silt'));
    const again = ['bake', join(moved, 'copy.silt'), ...SMALL];
    expect((await json(again, { ...tiny, ...NO_ADAPTER })).framesSimulated).toBe(0);

    const [old] = pathsIn(cache, '.frame');
    writeFileSync(join(moved, 'cube.obj'), readFileSync(at('cube.obj'), 'utf8').replaceAll('0.7', '0.75'));
    expect((await json([...again, '--frames', '1'], tiny)).framesSimulated).toBe(1);
    expect([existsSync(old), pathsIn(cache, '.frame').length]).toEqual([false, 1]);
  });
});

test("doctor reports the cache's use, and only warns of a cache that it cannot use", async () => {
  const { json, run, cache } = createWorkspace();
  await json(['bake', 'scene.silt', '--frames', '1']);
  const doctor = (budget: string) => run(['doctor', '--json'], { ...NO_ADAPTER, SILT_CACHE_BUDGET: budget });
  const [good, bad] = await Promise.all([doctor('2GB'), doctor('plenty')]);
  const bytes = readFileSync(pathsIn(cache, '.frame')[0]).length;
  expect(JSON.parse(good.stdout).cacheUsage).toMatchObject({ bytes, keptBytes: 0, budget: 2e9 });
  expect(JSON.parse(bad.stdout)).toMatchObject({ cacheUsage: null, adapter: null });
  expect(bad.stderr).toContain('Warning: SILT_CACHE_BUDGET must be a size');
});
