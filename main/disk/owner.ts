/** Files that matter only while their process lives carry its name, so that others can tell when it has died. */
import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from './failure';

/** A process on another machine cannot be asked, and a process id may be reused, so in the end age decides. */
const ABANDONED_AFTER_MS = 24 * 3600 * 1000;

/** Containers on one machine may share its name, but not its process ids. */
function processNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

const MACHINE = createHash('sha256').update(`${hostname()} ${processNamespace()}`).digest('hex').slice(0, 8);

export const THIS_PROCESS = `${MACHINE}-${process.pid}`;

/** A command that died with its supervisor keeps its id until it is reaped, which in a container may be never. */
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
