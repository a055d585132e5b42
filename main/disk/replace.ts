/** Puts finished files in place of the ones that they replace. */
import { link, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf, onDisk } from './failure';
import { type Journal, temporaryPathIn } from './temporary';

/**
 * Virus scanners and indexers hold a file after it is written. On Windows that stops a rename, for as long as it takes
 * to read the file, and may be reported as a lack of access.
 */
const RETRY =
  process.platform === 'win32'
    ? { codes: ['EBUSY', 'EPERM', 'EACCES'], delaysMs: [20, 100, ...Array<number>(30).fill(500)] }
    : { codes: ['EBUSY', 'EPERM'], delaysMs: [20, 100, 500] };

export interface Replacement {
  /** The path to name in error messages. */
  path: string;
  temporary: string;
  /** In the same folder as `temporary`. */
  target: string;
}

export function replace({ path, temporary, target }: Replacement): Promise<void> {
  return onDisk('write', path, () => renameWithRetries(temporary, target));
}

/**
 * Replaces all the files or none, which no file system can do atomically. If a rename fails, the old files are
 * restored. If the process is killed, a journal in each folder lets the next Silt that writes there finish the renames.
 */
export async function replaceTogether(replacements: Replacement[]): Promise<void> {
  if (replacements.length === 1) return replace(replacements[0]);
  const journals: string[] = [];
  const backups = new Map<string, string>();
  const replaced: string[] = [];
  try {
    for (const [folder, journal] of journalsOf(replacements)) {
      const path = temporaryPathIn(folder, 'renames');
      journals.push(path);
      await onDisk('write', folder, () => writeFile(path, JSON.stringify(journal), { flag: 'wx', flush: true }));
    }
    for (const replacement of replacements) {
      const { path, target } = replacement;
      const backup = await onDisk('write', path, () => backUp(target));
      if (backup) backups.set(target, backup);
      await replace(replacement);
      replaced.push(target);
    }
  } catch (error) {
    await removeAll([...journals, ...replaced.filter((target) => !backups.has(target))]);
    for (const [target, backup] of backups) await renameWithRetries(backup, target).catch(() => undefined);
    throw error;
  } finally {
    await removeAll([...journals, ...backups.values()]);
  }
}

function journalsOf(replacements: Replacement[]): Map<string, Journal> {
  const journals = new Map<string, Journal>();
  for (const { temporary, target } of replacements) {
    const journal = journals.get(dirname(target)) ?? [];
    journal.push([basename(temporary), basename(target)]);
    journals.set(dirname(target), journal);
  }
  return journals;
}

/**
 * Hard-links the file to a temporary name, or moves it there if links are unsupported. Undefined if there is no file.
 */
async function backUp(target: string): Promise<string | undefined> {
  const backup = temporaryPathIn(dirname(target));
  try {
    await link(target, backup).catch(() => renameWithRetries(target, backup));
    return backup;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

async function removeAll(paths: string[]): Promise<void> {
  for (const path of paths) await rm(path, { force: true }).catch(() => undefined);
}

async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const delay of RETRY.delaysMs) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!RETRY.codes.some((code) => code === codeOf(error))) throw error;
      await setTimeout(delay);
    }
  }
  await rename(from, to);
}
