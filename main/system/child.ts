import { spawn } from 'node:child_process';

export interface ChildResult {
  succeeded: boolean;
  /** The last line that the program printed on stderr, or why it could not be started. */
  lastError: string;
}

interface ChildOptions {
  /** Aborting asks the program to stop, and still waits for it. */
  signal: AbortSignal;
  env?: NodeJS.ProcessEnv;
}

/** Runs a program with its output kept off the terminal. */
export function runToEnd(executable: string, args: string[], { signal, env }: ChildOptions): Promise<ChildResult> {
  return new Promise((resolve) => {
    const child = spawn(executable, args, { stdio: ['ignore', 'ignore', 'pipe'], signal, env });
    let tail = '';
    child.stderr.on('data', (chunk) => {
      tail = (tail + chunk).slice(-1000);
    });
    child.on('error', (error) => {
      if (child.pid === undefined) resolve({ succeeded: false, lastError: error.message });
    });
    child.on('exit', (status, killedBy) => {
      const lastError = tail.trim().split('\n').at(-1) || `it ended with ${killedBy ?? `status ${status}`}`;
      resolve({ succeeded: status === 0, lastError });
    });
  });
}
