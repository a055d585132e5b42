/** Other processes add and remove files in the cache at any moment, so a missing file is never an error here. */
import { readdir, rm, utimes } from 'node:fs/promises';
import { codeOf, onDisk } from '../failure';
import { type FilePart, readOrdinaryFile } from '../read';

function nullIfMissing(error: unknown): null {
  if (codeOf(error) === 'ENOENT') return null;
  throw error;
}

export async function namesIn(folder: string): Promise<string[]> {
  return (await onDisk('list', folder, () => readdir(folder).catch(nullIfMissing))) ?? [];
}

export function readIfThere(path: string, part?: FilePart): Promise<Uint8Array | null> {
  return onDisk('read', path, () => readOrdinaryFile(path, part).catch(nullIfMissing));
}

export async function textIfThere(path: string): Promise<string> {
  return new TextDecoder().decode((await readIfThere(path)) ?? undefined);
}

export function removeIfThere(path: string): Promise<void> {
  return onDisk('remove', path, () => rm(path, { force: true }));
}

/** Marks a file as just used, where the cache can be written. */
export async function touch(path: string): Promise<void> {
  const now = new Date();
  await utimes(path, now, now).catch(() => undefined);
}
