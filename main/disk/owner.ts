/** Temporary files and locks are named after the process that owns them, so that others can tell if it has died. */
import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from './failure';

/**
 * A file this old counts as abandoned regardless: a process on another machine cannot be checked, and pids are reused.
 */
const ABANDONED_AFTER_MS = 24 * 3600 * 1000;

/** Containers can have the same host name but separate pids, so the pid namespace is part of the machine's id. */
function processNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

const MACHINE = createHash('sha256').update(`${hostname()} ${processNamespace()}`).digest('hex').slice(0, 8);

export const THIS_PROCESS = `${MACHINE}-${process.pid}`;

/** A dead process keeps its pid until it is reaped, which may never happen in a container. */
function isZombie(pid: string): boolean {
  try {
    return /^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

export function isAbandoned(owner: string, modifiedMs: number): boolean {
  if (Date.now() - modifiedMs > ABANDONED_AFTER_MS) return true;
  const [machine, pid] = owner.split('-');
  if (machine !== MACHINE) return false;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(pid), 0);
    return isZombie(pid);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
