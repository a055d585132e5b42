import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { isatty } from 'node:tty';
import { isLinux } from './machine';

const STDERR = 2;
const WRITE = constants.O_WRONLY | constants.O_NOCTTY;

/**
 * Duplicates stderr if it is a terminal or a pipe. A reopened file would lose its offset, and sockets cannot reopen.
 */
function reopenStderr(): number | null {
  try {
    if (!isLinux || !(isatty(STDERR) || fstatSync(STDERR).isFIFO())) return null;
    return openSync(`/proc/self/fd/${STDERR}`, WRITE | constants.O_NONBLOCK);
  } catch {
    return null;
  }
}

/**
 * Runs native code with stderr sent to /dev/null. Node has no `dup2`, so this relies on `open` returning the lowest
 * free descriptor: call it only while no other file is being opened.
 */
export function withStderrMuted<Result>(run: () => Result): Result {
  const kept = reopenStderr();
  if (kept === null) return run();
  closeSync(STDERR);
  const muted = openSync('/dev/null', WRITE);
  try {
    return run();
  } finally {
    closeSync(muted);
    openSync(`/proc/self/fd/${kept}`, WRITE);
    closeSync(kept);
  }
}
