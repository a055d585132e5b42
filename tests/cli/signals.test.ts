/** Each command is made to hang at some stage, as a slow parser or driver might, and is then sent a signal. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { type RunningCli, runSilt } from '../support/cli';
import { contentsOf } from '../support/folders';
import { createWorkspace, fault, type Workspace } from './workspace';

const hasAdapter = (await runSilt(['doctor'])).status === 0;
const SMALL = ['--set', 'solver.spacing=0.05', '--set', 'solver.timeStep=0.02'];
const BAKE = ['bake', 'scene.silt', ...SMALL];
const SWEEP = ['scene.silt', ...SMALL, '--frames', '1', '--list', 'material.density=1000,2000'];
const NOTHING_WRITTEN = { ok: false, cancelled: true, error: 'Cancelled, so no output was written.' };

/** Starts a command, and waits until it has printed the given text. */
async function startUntil(said: string, { start }: Workspace, args: string[], env?: NodeJS.ProcessEnv) {
  const running = start([...args, '--json'], env);
  onTestFinished(() => void running.child.kill('SIGKILL'));
  await new Promise((resolve, reject) => {
    running.child.stderr.on('data', (text) => text.includes(said) && resolve(text));
    void running.ended.then(({ stderr }) => reject(new Error(`It ended first: ${stderr}`)));
  });
  return running;
}

async function stop({ child, ended }: RunningCli, signal: NodeJS.Signals = 'SIGINT') {
  child.kill(signal);
  const { status, stdout, stderr } = await ended;
  return { status, json: JSON.parse(stdout), stderr };
}

const litterIn = (folder: string) => contentsOf(folder).filter((name) => /\.(tmp|lock|renames)$/.test(name));

// Windows has no signals to send.
describe.skipIf(process.platform === 'win32')('a signal', () => {
  test.each<[string, NodeJS.Signals, string[], NodeJS.ProcessEnv]>([
    ['info on a mesh', 'SIGINT', ['info', 'cube.obj'], fault('stall:1', 'cube.obj')],
    ['info on a scene', 'SIGHUP', ['info', 'scene.silt'], fault('stall:1', 'cube.obj')],
    ['sample', 'SIGTERM', ['sample', 'cube.obj', '--count', '9', '--out', 'a/b/c.ply'], fault('hang:1', '.tmp')],
    ['bake as it evaluates', 'SIGINT', [...BAKE, '--out', 'a.abc'], fault('stall:1', 'cube.obj')],
    ['submit as it gathers', 'SIGTERM', ['submit', ...SWEEP], fault('hang:1', 'v001')],
  ])('stops %s, and leaves nothing', async (_stage, signal, args, env) => {
    const workspace = createWorkspace();
    const running = await startUntil('hung', workspace, args, env);
    expect(await stop(running, signal)).toMatchObject({ status: 1, json: NOTHING_WRITTEN });
    expect([workspace.written(), litterIn(workspace.cache)]).toEqual([[], []]);
  });

  test('stops a wedge, which reports and keeps its finished variants', async () => {
    const workspace = createWorkspace();
    const running = await startUntil('hung', workspace, ['wedge', ...SWEEP], fault('hang:1', 'v001'));
    const { status, json } = await stop(running);
    expect([status, json.cancelled, json.error]).toEqual([1, true, 'Cancelled, with 1 of 2 variants done.']);
    expect(json.variants.map(({ state }) => state)).toEqual(['done', 'waiting']);
    expect(workspace.written()).toContain(join('scene-wedge', 'v000', 'particles.abc'));
    expect(workspace.written().filter((name) => name.includes('v001'))).toEqual([]);
  });

  test('stops submit though its scheduler ignores it, and keeps the job', async () => {
    const workspace = createWorkspace();
    // It ends when Silt has, and so closed the pipe that it writes to.
    const deaf = "#!/bin/sh\ntrap '' TERM INT\nwhile echo deaf; do sleep 0.1; done\n";
    writeFileSync(workspace.at('openjd'), deaf, { mode: 0o755 });
    const env = { PATH: `${workspace.folder}:${process.env.PATH}` };
    const { status, json } = await stop(
      await startUntil('deaf', workspace, ['submit', ...SWEEP, '--to', 'openjd'], env),
    );
    expect([status, json.cancelled, json.bakeTasks]).toEqual([1, true, 2]);
    expect(json.error).toMatch(/^The job is written to .*, but was cancelled\.$/);
    expect(workspace.written()).toContain(join('scene-job', 'manifest.json'));
  });

  test('ends the editor as a success, though its window is slow to close', async () => {
    const { at, start, written } = createWorkspace();
    const deaf = "#!/bin/sh\ntrap '' TERM INT\ntouch open\nwhile echo deaf >&2; do sleep 0.1; done\n";
    writeFileSync(at('electron'), deaf, { mode: 0o755 });
    const running = start(['--json'], { SILT_ELECTRON: at('electron'), DISPLAY: 'unused' });
    await expect.poll(written).toContain('open');
    expect(await stop(running)).toMatchObject({ status: 0, json: { ok: true, shell: 'electron' } });
  });

  test.skipIf(!hasAdapter)('stops a bake that waits for a lock, and the one that holds it', async () => {
    const workspace = createWorkspace();
    const args = [...BAKE, '--frames', '1-9', '--out', 'a.abc'];
    const holder = await startUntil('hung', workspace, args, fault('hang:4', '000003-'));
    const waiter = await startUntil('Solving frame', workspace, args, fault('nolapse'));
    expect(await stop(waiter)).toMatchObject({ status: 1, json: NOTHING_WRITTEN });
    const stopped = await stop(holder, 'SIGTERM');
    expect(stopped).toMatchObject({ status: 1, json: NOTHING_WRITTEN });
    expect(stopped.stderr).toMatch(/The cache keeps the [34] frames just baked/);
    expect([workspace.written(), litterIn(workspace.cache)]).toEqual([[], []]);
    expect([5, 6]).toContain((await workspace.json(args)).framesSimulated);
  });

  test('stops an export, and leaves the old files', async () => {
    const workspace = createWorkspace();
    writeFileSync(workspace.at('a.abc'), 'old');
    const args = [...BAKE, '--frames', '1', '--out', 'a.abc', '--out', 'new/a.#.ply'];
    const running = await startUntil('hung', workspace, args, fault('stall:3', workspace.at('new')));
    expect(litterIn(workspace.folder)).toHaveLength(2);
    expect(await stop(running)).toMatchObject({ status: 1, json: NOTHING_WRITTEN });
    expect([workspace.written(), String(workspace.read('a.abc'))]).toEqual([['a.abc'], 'old']);
  });

  test('lets an export finish once it has begun to replace files', async () => {
    const workspace = createWorkspace();
    const args = [...BAKE, '--frames', '1', '--out', 'a.abc', '--out', 'b.abc'];
    const running = await startUntil('slow', workspace, args, fault('slow:1500', 'b.abc'));
    running.child.kill('SIGINT');
    await running.ended;
    expect(workspace.written()).toEqual(['a.abc', 'b.abc']);
  });

  test('that kills the supervisor outright takes the command with it', async () => {
    const running = await startUntil('hung', createWorkspace(), ['info', 'cube.obj'], fault('stall:1', 'cube.obj'));
    running.child.kill('SIGKILL');
    // The streams close only when every process that holds them has ended.
    expect(await running.ended).toMatchObject({ status: null, stdout: '' });
  });
});
