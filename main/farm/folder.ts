import { lstat, readdir, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { SiltError } from '../../core/errors';
import { onDisk } from '../disk/failure';
import { trackPath } from '../disk/partial-files';
import { statOrNull } from '../disk/read';

/** True if there is nothing at the path, or an empty folder. */
export async function isFree(folder: string): Promise<boolean> {
  const stats = await statOrNull(folder);
  if (!stats) return true;
  return stats.isDirectory() && (await onDisk('list', folder, () => readdir(folder))).length === 0;
}

export async function requireFree(folder: string): Promise<void> {
  if (!(await isFree(folder)))
    throw new SiltError(`${folder} is not an empty folder, and a job may be running there: choose another with --dir.`);
}

/** Runs `fill`, which creates `names` in a new or empty folder, and removes them again if it fails. */
export async function fillOrRollBack(folder: string, names: string[], fill: () => Promise<void>): Promise<void> {
  await requireFree(folder);
  const wasThere = await lstat(folder).catch(() => null);
  const paths = names.map((name) => join(folder, name));
  for (const path of paths) trackPath('partial', path);
  try {
    await fill();
  } catch (error) {
    for (const path of paths) await rm(path, { recursive: true, force: true }).catch(() => undefined);
    if (!wasThere) await rmdir(folder).catch(() => undefined);
    throw error;
  } finally {
    for (const path of paths) trackPath('resolved', path);
  }
}
