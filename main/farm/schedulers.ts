/** Submits a job folder through a scheduler's own command-line tools. */
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { SiltError } from '../../core/errors';
import type { Session } from '../cli/session';
import { codeOf } from '../disk/failure';
import { TEMPLATE } from './openjd';
import { SUBMIT_SCRIPT } from './slurm';

export const SCHEDULERS = ['slurm', 'openjd'] as const;
export type Scheduler = (typeof SCHEDULERS)[number];

/** Returns the ids of the job arrays, the bakes' array first. The jobs keep running after Silt exits. */
export async function queueOnSlurm({ signal }: Session, folder: string): Promise<string[]> {
  await run('sbatch', ['--version'], signal, () => undefined);
  const ids: string[] = [];
  await run('sh', [join(folder, SUBMIT_SCRIPT)], signal, (line) => ids.push(line));
  return ids;
}

/** openjd-cli runs every task on this machine, so this returns when the job is done. */
export async function runWithOpenjd({ terminal, signal }: Session, folder: string): Promise<void> {
  let taskError: string | undefined;
  const relay = (line: string): void => {
    taskError = /\{"ok":false,"error":("(?:[^"\\]|\\.)*")/.exec(line)?.[1] ?? taskError;
    terminal.say(line.replaceAll('\t', ' '));
  };
  for (const verb of ['check', 'run']) {
    await run('openjd', [verb, join(folder, TEMPLATE)], signal, relay).catch((error) => {
      throw taskError ? new SiltError(JSON.parse(taskError).replace(/\.$/, '')) : error;
    });
  }
}

/** Passes each line of stdout to `onLine`. An error's message is a clause, for the caller to put in a sentence. */
function run(program: string, args: string[], signal: AbortSignal, onLine: (line: string) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], signal });
    let stderrTail = '';
    createInterface(child.stdout).on('line', onLine);
    child.stderr.on('data', (chunk) => {
      stderrTail = (stderrTail + chunk).slice(-1000);
    });
    child.on('error', (error) => {
      if (child.pid !== undefined) return;
      reject(new SiltError(codeOf(error) === 'ENOENT' ? `${program} is not on the PATH` : error.message));
    });
    child.on('close', (status, killedBy) => {
      const said = stderrTail.trim().split('\n').slice(-2).join('; ').replace(/\.$/, '');
      if (status === 0) resolve();
      else reject(new SiltError(said || `${program} ended with ${killedBy ?? `status ${status}`}`));
    });
  });
}
