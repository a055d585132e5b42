import { randomBytes } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isAbandoned, THIS_PROCESS } from './owner';
import { statOrNull } from './read';

const TEMPORARY = /^\.silt-([0-9a-f]{8}-\d+)-[0-9a-f]{12}\.tmp$/;

export function temporaryPathIn(folder: string): string {
  return join(folder, `.silt-${THIS_PROCESS}-${randomBytes(6).toString('hex')}.tmp`);
}

/** Removes the half-written files that killed processes left in a folder. Never fails. */
export async function sweepTemporaries(folder: string, names?: string[]): Promise<void> {
  for (const name of names ?? (await readdir(folder).catch(() => []))) {
    const owner = TEMPORARY.exec(name)?.[1];
    if (!owner || owner === THIS_PROCESS) continue;
    const path = join(folder, name);
    const stats = await statOrNull(path);
    if (stats && isAbandoned(owner, stats.mtimeMs)) await rm(path, { force: true }).catch(() => undefined);
  }
}
