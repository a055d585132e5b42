import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { SiltError } from '../../core/errors';
import { thumbnailOf } from '../../core/wedge/thumbnail';
import { counted } from '../../core/wording';
import { type BakeReport, Baker, NoAdapterError } from '../bake/baker';
import { readBakeJob } from '../bake/job';
import { DetailedError, type Session } from '../cli/session';
import { chooseCacheFolder } from '../disk/cache-store';
import { locate } from '../disk/folders';
import { portablePath } from '../disk/paths';
import { writeScene } from '../disk/scenes';
import { CONTACT_SHEET, ContactSheet, variantPicture } from '../farm/contact-sheet';
import { isFree } from '../farm/folder';
import {
  entryOf,
  folderBeside,
  MANIFEST,
  readManifest,
  type VariantEntry,
  variantName,
  variantScene,
  writeManifest,
} from '../farm/manifest';
import { prepareVariants, type VariantOptions, type VariantSet } from '../farm/variants';

export interface WedgeOptions extends VariantOptions {
  dryRun?: boolean;
  cache?: string;
}

interface VariantResult
  extends VariantEntry,
    Partial<Pick<BakeReport, 'particles' | 'mass' | 'framesSimulated' | 'warnings'>> {
  state: 'waiting' | 'done' | 'failed';
  files: string[];
  error?: string;
}

export async function wedgeCommand(session: Session, scenePath: string, options: WedgeOptions): Promise<void> {
  const { terminal, signal } = session;
  const variantSet = await prepareVariants(session, scenePath, options);
  const { frames, variants } = variantSet;
  if (variants[0].changes.length === 0)
    throw new SiltError(`${scenePath} has no Wedge node in use: add one, or give --list, --range or --random.`);
  const folder = options.dir ?? folderBeside(scenePath, 'wedge');
  const manifest = join(folder, MANIFEST);
  const contactSheet = join(folder, CONTACT_SHEET);
  const results = variants.map((variant): VariantResult => ({ ...entryOf(variant), state: 'waiting', files: [] }));
  const summary = (): object => ({
    folder,
    manifest,
    contactSheet,
    ...frames,
    variants: results.map((result) => ({
      ...result,
      scene: join(folder, result.scene),
      files: result.files.map((file) => join(folder, file)),
    })),
    warnings: variantSet.warnings,
  });
  if (options.dryRun) return terminal.succeed(summary(), results.map(titleOf));

  await checkFolder(folder, options.dir ?? dirname(scenePath), variantSet);
  const cacheFolder = chooseCacheFolder(options.cache);
  const baker = new Baker(session, cacheFolder);
  const sheet = new ContactSheet(folder, basename(scenePath), frames.lastFrame);
  const record = async (): Promise<void> => {
    session.ifKilled({ message: cancelled(), details: summary(), preamble: '' });
    await writeManifest(folder, 'silt-wedge', frames, { variants: results });
    await sheet.write(results);
  };
  const countDone = (): string =>
    `${results.filter(({ state }) => state === 'done').length} of ${counted(results.length, 'variant')}`;
  const cancelled = (): string => `Cancelled, with ${countDone()} done.`;
  await record();
  for (const { index, scene } of variants) {
    const result = results[index];
    const path = join(folder, result.scene);
    terminal.say(`${titleOf(result)} (${index + 1} of ${results.length})`);
    try {
      signal.throwIfAborted();
      await writeScene(path, scene, cacheFolder);
      const job = await readBakeJob(path, { frames });
      const { report, simulation, finalFrame } = await baker.run(job, `${variantName(index)}: `);
      const thumbnail = thumbnailOf(simulation, finalFrame);
      if (thumbnail) await sheet.addPicture(index, thumbnail);
      const { particles, mass, framesSimulated, warnings } = report;
      const files = report.files.map((file) => portablePath(folder, file));
      results[index] = { ...result, state: 'done', files, particles, mass, framesSimulated, warnings };
    } catch (error) {
      if (signal.aborted) throw new DetailedError(cancelled(), summary());
      if (!(error instanceof SiltError)) throw error;
      if (error instanceof NoAdapterError) throw new DetailedError(error.message, summary());
      terminal.say(`${variantName(index)} failed: ${error.message}`);
      results[index] = { ...result, state: 'failed', error: error.message };
    }
    await record();
  }

  const failure = results.find(({ state }) => state === 'failed');
  if (failure)
    throw new DetailedError(`${countDone()} baked, and ${titleOf(failure)} failed: ${failure.error}`, summary());
  terminal.succeed(summary(), [
    ...results.map((result) => `${titleOf(result)}: ${counted(result.files.length, 'file')}`),
    `Baked ${counted(results.length, 'variant')}. Wrote ${manifest}`,
    `To compare them, open ${contactSheet}`,
  ]);
}

const titleOf = ({ index, label }: VariantEntry): string => `${variantName(index)} (${label})`;

/**
 * The folder must be new, empty or an earlier wedge's. It may have arrived with an untrusted scene, so no symlink in it
 * may lead outside `bounds`.
 */
async function checkFolder(folder: string, bounds: string, { variants }: VariantSet): Promise<void> {
  const own = variants.flatMap(({ index }) => [variantName(index), variantScene(index), variantPicture(index)]);
  for (const name of ['', MANIFEST, CONTACT_SHEET, ...own]) {
    const { path, relative } = await locate(bounds, join(folder, name));
    if (relative === null) throw new SiltError(`${path} is a link that leads outside ${bounds}.`);
  }
  if (await isFree(folder)) return;
  await readManifest(folder, 'silt-wedge', z.object({})).catch(() => {
    throw new SiltError(
      `${folder} is not empty and is not an earlier wedge's folder: choose another folder with --dir.`,
    );
  });
}
