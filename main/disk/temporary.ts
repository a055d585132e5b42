/** Names the hidden temporary files written beside their targets, and cleans up those left by a killed process. */
import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { readdir, readFile, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { OUTPUT_EXTENSIONS } from '../../core/export/output-extensions';
import { isAbandoned, THIS_PROCESS } from './owner';
import { hasExtension } from './paths';
import { statOrNull } from './read';

const TEMPORARY = /^\.silt-([0-9a-f]{8}-\d+)-[0-9a-f]{12}\.(?:tmp|renames)$/;
const MAX_JOURNAL_BYTES = 64 * 2 ** 20;

/**
 * The renames planned in one folder. A journal on disk is untrusted, so it may name only export files in that folder.
 */
const journalSchema = z.array(
  z.tuple([
    z.string().regex(TEMPORARY),
    z.string().refine((name) => name === basename(name) && hasExtension(name, OUTPUT_EXTENSIONS)),
  ]),
);
export type Journal = z.infer<typeof journalSchema>;

export function temporaryPathIn(folder: string, extension: 'tmp' | 'renames' = 'tmp'): string {
  return join(folder, `.silt-${THIS_PROCESS}-${randomBytes(6).toString('hex')}.${extension}`);
}

/** Finishes the renames that killed processes had begun in a folder, and removes their other files. Never fails. */
export async function cleanUpTemporaries(folder: string, names?: string[]): Promise<void> {
  const byOwner = new Map<string, { path: string; stats: Stats }[]>();
  for (const name of names ?? (await readdir(folder).catch(() => []))) {
    const owner = TEMPORARY.exec(name)?.[1];
    if (!owner || owner === THIS_PROCESS) continue;
    const path = join(folder, name);
    const stats = await statOrNull(path);
    const files = byOwner.get(owner) ?? [];
    if (stats && files.push({ path, stats }) === 1) byOwner.set(owner, files);
  }
  for (const [owner, files] of byOwner) {
    // Judge by the owner's newest file: the first frames of a long export, and its backups, are old while it still
    // runs.
    const latestMs = files.reduce((latest, { stats }) => Math.max(latest, stats.mtimeMs), 0);
    if (!isAbandoned(owner, latestMs)) continue;
    for (const { path, stats } of files) {
      if (path.endsWith('.renames') && stats.isFile() && stats.size <= MAX_JOURNAL_BYTES)
        await finishRenames(folder, path, stats.mtimeMs).catch(() => undefined);
    }
    for (const { path } of files) await rm(path, { force: true }).catch(() => undefined);
  }
}

async function finishRenames(folder: string, journal: string, writtenMs: number): Promise<void> {
  for (const [from, to] of journalSchema.parse(JSON.parse(await readFile(journal, 'utf8')))) {
    const isNewer = ((await statOrNull(join(folder, to)))?.mtimeMs ?? 0) > writtenMs;
    if (!isNewer) await rename(join(folder, from), join(folder, to)).catch(() => undefined);
  }
}
