import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SOFTWARE_NOTICE } from '../../core/bake/adapter';
import { runSilt } from '../support/cli';
import { contentsOf, temporaryFolder } from '../support/folders';
import { hasReaders, readAlembicWithReference, readPlyWithReference } from '../support/python';
import { CUBE_SIDE, DENSITY } from '../support/small-scene';
import { createWorkspace, NO_ADAPTER } from './workspace';

const hasAdapter = (await runSilt(['doctor'])).status === 0;
const BAKE = ['bake', 'scene.silt'];
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe.skipIf(!hasAdapter)('with an adapter', () => {
  test.skipIf(!hasReaders)('the reference readers see the same falling cube in Alembic and PLY', async () => {
    const { run, at, written } = createWorkspace();
    const { stdout, stderr } = await run([...BAKE, '--out', 'out/a.abc', '--out', 'out/a.####.ply', '--json']);
    const result = JSON.parse(stdout);
    const files = ['a.0001.ply', 'a.0002.ply', 'a.0003.ply', 'a.0004.ply', 'a.abc'].map((name) => `out/${name}`);
    expect(result).toMatchObject({ ok: true, frames: 4, framesSimulated: 4, firstFrame: 1, lastFrame: 4, fps: 24 });
    expect(result.files.sort()).toEqual(files.map(at));
    expect(written()).toEqual(['out', ...files]);
    expect(result.mass / (DENSITY * CUBE_SIDE ** 3)).toBeCloseTo(1, 2);
    expect(stderr.includes(SOFTWARE_NOTICE)).toBe(result.adapter.software);

    const { samples } = readAlembicWithReference(at('out/a.abc')).points[0];
    const { count, columns } = readPlyWithReference(at('out/a.0004.ply'));
    expect(samples.map(({ time }) => Math.round(time * 24))).toEqual([1, 2, 3, 4]);
    expect([count, samples[3].ids.length]).toEqual([result.particles, result.particles]);
    expect(samples[3].positions.filter((_, index) => index % 3 === 1)).toEqual(columns.y);
    expect(mean(columns.vy)).toBeCloseTo((-9.81 * 3) / 24, 2);
  });

  test('a cached bake needs no adapter, a longer range carries on, and every route gives the same bytes', async () => {
    const { json, read } = createWorkspace();
    await json([...BAKE, '--out', 'first.abc']);
    const again = await json([...BAKE, '--out', 'again.abc'], NO_ADAPTER);
    expect(again).toMatchObject({ frames: 4, framesSimulated: 0, adapter: null });
    expect(read('again.abc').equals(read('first.abc'))).toBe(true);

    const longer = [...BAKE, '--frames', '1-6', '--out'];
    expect(await json([...longer, 'extended.abc'])).toMatchObject({ frames: 6, framesSimulated: 2 });
    expect(await json([...longer, 'fresh.abc', '--cache', temporaryFolder()])).toMatchObject({ framesSimulated: 6 });
    expect(read('extended.abc').equals(read('fresh.abc'))).toBe(true);
  });

  test('--frames chooses what is written, and --set keeps the cache unless it changes the motion', async () => {
    const { json, written } = createWorkspace();
    const bake = (...flags: string[]) => json([...BAKE, '--frames', '2-3', '--out', '##.ply', ...flags]);
    const plain = await bake();
    expect(plain).toMatchObject({ frames: 2, framesSimulated: 3 });
    expect(written()).toEqual(['02.ply', '03.ply']);
    expect((await bake('--set', 'material.color=#ff0000')).framesSimulated).toBe(0);
    const changed = await bake('--set', `material.density=${2 * DENSITY}`, '--set', 'solver.timeStep=auto');
    expect(changed.framesSimulated).toBe(3);
    expect(changed.mass).toBeCloseTo(2 * plain.mass, 3);
  });

  // Windows has no signals to send.
  test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'] as const)(
    '%s keeps the finished frames and the old output, and the next bake carries on',
    async (signal) => {
      const { start, json, at, read, written, cache } = createWorkspace();
      const cachedFrames = () => contentsOf(cache).filter((name) => name.endsWith('.frame')).length;
      writeFileSync(at('a.abc'), 'old');
      const running = start([...BAKE, '--frames', '1-50000', '--out', 'a.abc', '--out', 'new/#.ply', '--json']);
      await expect.poll(cachedFrames, { interval: 10 }).toBeGreaterThan(2);
      running.child.kill(signal);
      const { status, stdout } = await running.ended;
      expect([status, JSON.parse(stdout)]).toMatchObject([1, { ok: false, cancelled: true }]);
      expect([written(), String(read('a.abc'))]).toEqual([['a.abc'], 'old']);
      expect(contentsOf(cache).filter((name) => name.endsWith('.tmp'))).toEqual([]);

      const longer = [...BAKE, '--frames', `1-${cachedFrames() + 2}`, '--out'];
      expect((await json([...longer, 'a.abc'])).framesSimulated).toBe(2);
      await json([...longer, 'unbroken.abc', '--cache', temporaryFolder()]);
      expect(read('a.abc').equals(read('unbroken.abc'))).toBe(true);
    },
  );
});

describe('the first frame, which needs no solving', () => {
  const FIRST = [...BAKE, '--frames', '1'];

  test("an Export node writes from the scene's folder, and a typed path from the current one", async () => {
    const { json, at, folder, cache } = createWorkspace('export/a.abc');
    const elsewhere = temporaryFolder();
    const args = ['bake', at('scene.silt'), '--frames', '1', '--cache', cache, '--json'];
    const filesFrom = async (...flags: string[]) =>
      JSON.parse((await runSilt([...args, ...flags], { cwd: elsewhere })).stdout).files;
    expect(await filesFrom()).toEqual([join(folder, 'export/a.abc')]);
    expect(await filesFrom('--set', 'export.path=export/a.abc')).toEqual([join(elsewhere, 'export/a.abc')]);
    expect((await json([...FIRST, '--out', 'b.abc'])).files).toEqual([at('b.abc')]);
  });

  test('with nowhere to write, the cache is filled and the user is told', async () => {
    const { run, written, cache } = createWorkspace();
    const { status, stderr } = await run(FIRST);
    expect([status, written()]).toEqual([0, []]);
    expect(stderr).toContain('only the cache is filled');
    expect(contentsOf(cache).at(-1)).toMatch(/\.frame$/);
  });

  test('a --set that changes nothing gets a warning', async () => {
    const sets = ['material.flowIndex=1', 'material.density=900', 'export.age=on'].flatMap((text) => ['--set', text]);
    const { warnings } = await createWorkspace('a.abc').json([...FIRST, ...sets, '--out', 'b.abc']);
    expect(warnings).toEqual([
      "--set material.flowIndex=1 has no effect, as the node's other settings leave flowIndex unused.",
      '--set export.age=on has no effect, as the node is not in use.',
    ]);
  });

  test('warnings are printed, and a broken node off the path to the Solver is ignored', async () => {
    const { run, at } = createWorkspace();
    const scene = JSON.parse(readFileSync(at('scene.silt'), 'utf8'));
    scene.nodes.push({ name: 'spare', type: 'meshFile', params: { path: 'gone.obj' } });
    writeFileSync(at('scene.silt'), JSON.stringify(scene));
    renameSync(at('cube.obj'), at('moved.obj'));
    const { status, stderr } = await run([...FIRST, '--set', 'solver.spacing=.07', '--set', 'mesh.path=moved.obj']);
    expect(stderr).toMatch(/^Warning: Node "sample": Few particles fit/);
    expect(status).toBe(0);
  });
});
