import type { Stats } from 'node:fs';
import { access, chmod, constants, type FileHandle, mkdir, open, realpath, rm, rmdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { OutputWriter, PendingFile } from '../../core/storage/outputs';
import { codeOf, diskFailure, onDisk } from './failure';
import { trackPath, whileReplacing } from './partial-files';
import { notAFile, statOrNull } from './read';
import { type Replacement, replace, replaceTogether } from './replace';
import { cleanUpTemporaries, temporaryPathIn } from './temporary';

/** Linux backs a larger write with huge pages, which can take several times as long to fill in a virtual machine. */
const MAX_BYTES_PER_WRITE = 2 ** 20;

/** Retries are limited because some file systems always fail with ENOENT. */
const MAX_CREATE_ATTEMPTS = 8;

const cleanedFolders = new Set<string>();

interface WriteOptions {
  /** Calls fsync before renaming, so that a power cut cannot replace a good file with an empty one. */
  sync: boolean;
}

type DiskFile = PendingFile & Replacement;

/** Writes to a hidden file beside `path`, and renames it on commit. */
async function createPendingFile(path: string, { sync }: WriteOptions): Promise<DiskFile> {
  // Saving over a link replaces what it points to, as writing in place would.
  const target = await realpath(path).catch(() => path);
  const temporary = temporaryPathIn(dirname(target));
  if (!cleanedFolders.has(dirname(target))) {
    cleanedFolders.add(dirname(target));
    await cleanUpTemporaries(dirname(target));
  }
  const madeFolders: string[] = [];
  const withFile = (use: (file: FileHandle) => Promise<void>): Promise<void> =>
    onDisk('write', path, async () => {
      const file = await open(temporary, 'r+');
      try {
        await use(file);
      } finally {
        await file.close();
      }
    });
  const discard = async (): Promise<void> => {
    await rm(temporary, { force: true }).catch(() => undefined);
    trackPath('resolved', temporary);
    for (const folder of madeFolders.splice(0).reverse()) await rmdir(folder).catch(() => undefined);
  };

  const checkReplaceable = async (): Promise<Stats | null> => {
    const existing = await statOrNull(target);
    const problem = existing && notAFile(existing);
    if (problem) throw diskFailure('write', path, problem);
    if (existing) await onDisk('write', path, () => access(target, constants.W_OK));
    return existing;
  };

  trackPath('partial', temporary);
  try {
    await checkReplaceable();
    await onDisk('write', path, () => createEmpty(temporary, madeFolders));
    await onDisk('write', path, () => checkName(target));
  } catch (error) {
    await discard();
    throw error;
  }

  let isPrepared = false;
  const prepare = async (): Promise<void> => {
    if (isPrepared) return;
    if (sync) await withFile((file) => file.sync());
    // Check again, as the target may have changed during a long export.
    const existing = await checkReplaceable();
    // Some file systems have no permissions to carry over.
    if (existing) await chmod(temporary, existing.mode).catch(() => undefined);
    isPrepared = true;
  };

  return {
    path,
    temporary,
    target,
    discard,
    prepare,
    write: (bytes, offset) =>
      withFile(async (file) => {
        isPrepared = false;
        for (let done = 0; done < bytes.length; ) {
          const length = Math.min(bytes.length - done, MAX_BYTES_PER_WRITE);
          done += (await file.write(bytes, done, length, offset + done)).bytesWritten;
        }
      }),
    async commit() {
      await prepare();
      await replace({ path, temporary, target });
      trackPath('resolved', temporary);
    },
  };
}

/** Retries, because another writer that created the folder may remove it again while it is still empty. */
async function createEmpty(path: string, madeFolders: string[]): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      await makeFolders(dirname(path), madeFolders);
      return await (await open(path, 'wx')).close();
    } catch (error) {
      if (codeOf(error) !== 'ENOENT' || tries === MAX_CREATE_ATTEMPTS) throw error;
    }
  }
}

/** Checks that the final name is valid, for example not too long. Creating the temporary file does not test that. */
async function checkName(path: string): Promise<void> {
  await access(path).catch((error) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
}

/** One level at a time: Node's recursive `mkdir` never returns where a file system answers ENOENT, as /proc does. */
async function makeFolders(folder: string, made: string[]): Promise<void> {
  if (await statOrNull(folder)) return;
  if (dirname(folder) !== folder) await makeFolders(dirname(folder), made);
  try {
    await mkdir(folder);
    made.push(folder);
    trackPath('folder', folder);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

/** Writes to a temporary file and renames it, so that `path` never holds a partial file. */
export async function writeAtomically(path: string, bytes: Uint8Array, options: WriteOptions): Promise<void> {
  const file = await createPendingFile(path, options);
  try {
    await file.write(bytes, 0);
    await file.commit();
  } catch (error) {
    await file.discard();
    throw error;
  }
}

export const diskOutputs: OutputWriter<DiskFile> = {
  create: (path) => createPendingFile(path, { sync: true }),
  async commitTogether(files) {
    for (const file of files) await file.prepare();
    await whileReplacing(() => replaceTogether(files));
    for (const { temporary } of files) trackPath('resolved', temporary);
  },
};
