import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fault } from '../cli/workspace';
import { Cluster, hasSlurm } from './cluster';
import {
  AWKWARD,
  createShot,
  expectNothingRan,
  expectSameAsWedge,
  hasAdapter,
  LAUNCHER_ENV,
  outputsIn,
  reportsIn,
  writeLauncher,
} from './shot';

const FRAMES = ['--frames', '21-24'];
const SUBMIT = ['submit', 'scene.silt', '--to', 'slurm', '--dir', AWKWARD];

function logOf(folder: string, name: string): string {
  const path = join(folder, 'logs', `${name}.log`);
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

describe.skipIf(!hasSlurm || !hasAdapter)('on Slurm', () => {
  let cluster: Cluster;
  beforeAll(() => {
    cluster = new Cluster();
    return cluster.start();
  });
  afterAll(() => cluster.stop());

  test('the daemons listen on loopback only', () => {
    expect(cluster.listeningAddresses()).toEqual(Array(2).fill(expect.stringMatching(/^127(\.\d+){3}$/)));
  });

  test('a job runs as arrays, and a bake that is killed and requeued resumes from its checkpoint', async () => {
    const shot = createShot();
    // The first try of the first bake hangs as it saves frame 23, two frames after a checkpoint.
    const hangOnce = '[ "$*" != "task . --json --variant 0" ] || [ -n "$SLURM_RESTART_COUNT" ] || FAULT=hang:1';
    const silt = writeLauncher(shot.cache, hangOnce);
    const env = { ...cluster.env, ...LAUNCHER_ENV, ...fault('count', '000022-') };
    const flags = [...FRAMES, '--chunk', '3', '--name', AWKWARD, '--silt', silt, '--sbatch-bake', '--comment=a $b'];
    const { folder, jobIds, bakeTasks, exportTasks } = await shot.json([...SUBMIT, ...flags], env);
    expect([jobIds.length, bakeTasks, exportTasks]).toEqual([3, 2, 6]);

    const stuck = `${jobIds[0]}_0`;
    await cluster.until('a bake hangs', () => logOf(folder, 'bake-0').includes('hung') || cluster.isIdle());
    expect(await cluster.call('squeue', '--noheader', `--jobs=${stuck}`, '--format=%T %k')).toBe('RUNNING a $b\n');
    expect((await cluster.tasksOf([jobIds[1]])).map(({ state }) => state)).toEqual(Array(3).fill('PENDING'));
    await cluster.call('scontrol', 'requeue', stuck);
    await cluster.drain();

    const tasks = await cluster.tasksOf(jobIds);
    expect(tasks.map(({ state }) => state)).toEqual(Array(8).fill('COMPLETED'));
    expect(tasks.filter(({ restarts }) => restarts > 0).map(({ id }) => id)).toEqual([stuck]);
    expect(new Set(tasks.map(({ name }) => name))).toEqual(new Set([`${AWKWARD} bake`, `${AWKWARD} export`]));

    const [resumed, unbroken] = ['bake-0', 'bake-1'].map((name) => logOf(folder, name));
    expect(reportsIn(resumed)).toMatchObject([{ cancelled: true }, { framesSimulated: 2, files: [] }]);
    expect(reportsIn(unbroken)).toMatchObject([{ framesSimulated: 24 }]);
    const gpuWork = (log: string) => Number(/"work":(\d+)/.exec(log)?.[1]);
    expect(gpuWork(resumed)).toBeLessThan(gpuWork(unbroken) / 3);
    const exports = [0, 1, 2].flatMap((part) => reportsIn(logOf(folder, `export-0-${part}`)));
    expect(exports).toMatchObject([
      { firstFrame: 21, lastFrame: 24, adapter: null, files: [join(folder, 'v000/all.abc')] },
      { firstFrame: 21, lastFrame: 23, adapter: null },
      { firstFrame: 24, lastFrame: 24, adapter: null, files: [join(folder, "v000/$HOME's/skin.24.ply")] },
    ]);
    await expectSameAsWedge(folder, FRAMES, 10);
    expectNothingRan(shot.folder);
  });

  test("a bake that fails cancels its own variant's exports, and no others", async () => {
    const shot = createShot();
    const silt = writeLauncher(shot.cache, '[ "$5" != 1 ] || export SILT_ADAPTER=none');
    const flags = ['--frames', '2', '--out', 'a.abc', '--silt', silt];
    const { folder, jobIds } = await shot.json([...SUBMIT, ...flags], { ...cluster.env, ...LAUNCHER_ENV });
    await cluster.drain();
    const states = (await cluster.tasksOf(jobIds)).map(({ state }) => state);
    expect(states).toEqual(['COMPLETED', 'FAILED', 'COMPLETED', 'CANCELLED']);
    expect(logOf(folder, 'bake-1')).toContain('No WebGPU adapter was found');
    expect(Object.keys(outputsIn(folder))).toEqual(['v000/a.abc']);
  });

  test('a refusal by sbatch is passed on, and leaves nothing in the queue', async () => {
    const { status, stderr } = await createShot().run([...SUBMIT, '--sbatch-export', '--partition=none'], cluster.env);
    expect(stderr).toMatch(/^The job is written to .*, but failed on slurm: .*invalid partition.*\.$/im);
    expect([status, await cluster.isIdle()]).toEqual([1, true]);
  });

  test('a folder whose path Slurm would mangle is refused', async () => {
    const { status, stderr } = await createShot().run([...SUBMIT, '--dir', 'a\\b'], cluster.env);
    expect(stderr).toMatch(/failed on slurm: Slurm cannot keep logs in a folder whose path holds a backslash\.\n$/);
    expect([status, await cluster.isIdle()]).toEqual([1, true]);
  });
});
