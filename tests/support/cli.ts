import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { projectRoot } from './shared';

export interface CliOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunningCli {
  child: ChildProcess;
  /** The first line on stdout. It rejects if the command ends without printing one. */
  firstLine(): Promise<string>;
  ended: Promise<CliResult>;
}

/** Starts the built `silt` command. */
export function startSilt(args: string[], { cwd, env }: CliOptions = {}): RunningCli {
  const child = spawn(process.execPath, [join(projectRoot, 'out/main/cli.js'), ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  }
  const line = once(createInterface(child.stdout), 'line');
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  const firstLine = async (): Promise<string> => {
    const first = await Promise.race([line, ended]);
    if (!Array.isArray(first)) throw new Error(`silt ended with status ${first.status}: ${first.stderr}`);
    return first[0];
  };
  return { child, firstLine, ended };
}

export function runSilt(args: string[], options?: CliOptions): Promise<CliResult> {
  return startSilt(args, options).ended;
}
