import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** @param {...string} parts */
export const fromRoot = (...parts) => join(root, ...parts);

/** Messages go to stderr, so that stdout stays clean for `--json`. @param {string} message */
export const say = (message) => void process.stderr.write(`${message}\n`);

/**
 * Runs a program in the project's folder and keeps what it prints.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {{ ok: boolean, stdout: string, output: string }}
 */
export function run(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
    ...options,
  });
  const output = `${stdout ?? ''}${stderr ?? ''}${error?.message ?? ''}`.trim();
  return { ok: status === 0, stdout: String(stdout ?? '').trim(), output };
}

/** @param {string[]} args They must need no quoting, since Windows may need a shell. @param {string} [cwd] */
export function npm(args, cwd = root) {
  const script = process.env.npm_execpath;
  // `npm run -s` would pass its log level on, and hide why an install failed.
  const all = [...args, '--no-audit', '--no-fund', '--loglevel=error'];
  if (script?.endsWith('npm-cli.js') && existsSync(script)) return run(process.execPath, [script, ...all], { cwd });
  return run('npm', all, { cwd, shell: process.platform === 'win32' });
}

/** Ends the process with the task's error as one sentence, as `silt` itself would. @param {() => Promise<void>} task */
export async function orExit(task) {
  try {
    await task();
  } catch (error) {
    say(error.message);
    if (process.argv.includes('--json')) console.log(JSON.stringify({ ok: false, error: error.message }));
    process.exit(1);
  }
}
