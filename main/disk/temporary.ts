/** The hidden files that are written beside their targets, and what becomes of those that a killed process leaves. */
import { randomBytes } from 'node:crypto';
import { readdir, readFile, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { EXPORT_EXTENSIONS } from '../../core/export';
import { isAbandoned, THIS_PROCESS } from './owner';
import { hasExtension } from './paths';
import { statOrNull } from './read';

const TEMPORARY = /^\.silt-([0-9a-f]{8}-\d+)-[0-9a-f]{12}\.(tmp|renames)$/;
const MAX_JOURNAL_BYTES = 64 * 2 ** 20;

/** The renames that are about to be made in its folder. It may be a stranger's, so it can name only exports there. */
const journalSchema = z.array(
  z.tuple([
    z.string().regex(TEMPORARY),
    z.string().refine((name) => name === basename(name) && hasExtension(name, EXPORT_EXTENSIONS)),
  ]),
);
export type Journal = z.infer<typeof journalSchema>;

export function temporaryPathIn(folder: string, extension: 'tmp' | 'renames' = 'tmp'): string {
  return join(folder, `.silt-${THIS_PROCESS}-${randomBytes(6).toString('hex')}.${extension}`);
}

/** Finishes the renames that killed processes had begun in a folder, and removes their other files. Never fails. */
export async function sweepTemporaries(folder: string, names?: string[]): Promise<void> {
  const abandoned: string[] = [];
  for (const name of names ?? (await readdir(folder).catch(() => []))) {
    const [, owner, extension] = TEMPORARY.exec(name) ?? [];
    if (!owner || owner === THIS_PROCESS) continue;
    const path = join(folder, name);
    const stats = await statOrNull(path);
    if (!stats || !isAbandoned(owner, stats.mtimeMs)) continue;
    abandoned.push(path);
    if (extension === 'renames' && stats.isFile() && stats.size <= MAX_JOURNAL_BYTES)
      await finishRenames(folder, path, stats.mtimeMs).catch(() => undefined);
  }
  for (const path of abandoned) await rm(path, { force: true }).catch(() => undefined);
}

async function finishRenames(folder: string, journal: string, writtenMs: number): Promise<void> {
  for (const [from, to] of journalSchema.parse(JSON.parse(await readFile(journal, 'utf8')))) {
    const isNewer = ((await statOrNull(join(folder, to)))?.mtimeMs ?? 0) > writtenMs;
    if (!isNewer) await rename(join(folder, from), join(folder, to)).catch(() => undefined);
  }
}
