import { execFile } from 'node:child_process';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { createWorkspace, fault, NO_ADAPTER } from '../cli/workspace';
import { temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';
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

const hasOpenjd = process.platform !== 'win32' && existsSync(join(projectRoot, '.venv/requirements-openjd.txt'));
const WITH_OPENJD = { PATH: [join(projectRoot, '.venv/bin'), process.env.PATH].join(delimiter) };

async function openjd(args: string[], cwd: string, env?: NodeJS.ProcessEnv): Promise<string> {
  const options = { cwd, env: { ...process.env, ...WITH_OPENJD, ...LAUNCHER_ENV, ...env } };
  return (await promisify(execFile)('openjd', args, options)).stdout;
}

describe.skipIf(!hasOpenjd || !hasAdapter)('with openjd-cli', () => {
  test('a job that has been moved is valid, and carries on after a task is killed', async () => {
    const shot = createShot();
    const frames = ['--frames', '12-14'];
    const flags = [...frames, '--chunk', '2', '--name', AWKWARD, '--silt', writeLauncher(shot.cache)];
    const elsewhere = temporaryFolder();
    const folder = join(elsewhere, AWKWARD);
    renameSync((await shot.json(['submit', 'scene.silt', ...flags])).folder, folder);
    rmSync(shot.folder, { recursive: true });
    const template = join(folder, 'template.json');

    expect(await openjd(['check', template], elsewhere)).toContain('passes validation checks');
    await expect(openjd(['run', template], elsewhere, fault('kill:1', '000012-'))).rejects.toMatchObject({ code: 1 });
    expect(outputsIn(folder)).toEqual({});
    const log = await openjd(['run', template], elsewhere);
    expect(log).toContain(`Job: ${AWKWARD}\n`);
    const tasks = reportsIn(log).map(({ variant, part, framesSimulated }) => `${variant} ${part} ${framesSimulated}`);
    expect(tasks).toEqual(['0 null 2', '1 null 14', '0 0 0', '0 1 0', '0 2 0', '1 0 0', '1 1 0', '1 2 0']);
    await expectSameAsWedge(folder, frames, 8);
    expectNothingRan(elsewhere);
  });

  test('--to openjd runs a scene with no sweep, and passes on why a task failed', async () => {
    const { json, run } = createWorkspace();
    const submit = ['submit', 'scene.silt', '--frames', '2', '--to', 'openjd'];
    const { folder } = await json(submit, WITH_OPENJD);
    expect(Object.keys(outputsIn(folder))).toEqual(['v000/particles.abc']);
    const { status, stderr } = await run([...submit, '--dir', 'other'], { ...WITH_OPENJD, ...NO_ADAPTER });
    expect(stderr).toMatch(
      /\nThe job is written to .*other, but failed on openjd: No WebGPU adapter was found.*\)\.\n$/,
    );
    expect(status).toBe(1);
  });
});
