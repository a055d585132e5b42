/** A browser hides the path of a dropped mesh, so its bytes are kept in the cache folder until the scene is saved. */
import { createHash } from 'node:crypto';
import { join, parse } from 'node:path';
import { fileNameOf } from '../../core/wording';
import { isInside } from './paths';
import { readBytes, statOrNull } from './read';
import { writeAtomically } from './write';

const importsIn = (cacheFolder: string): string => join(cacheFolder, 'imports');

export async function importAsset(cacheFolder: string, fileName: string, bytes: Uint8Array): Promise<string> {
  const digest = createHash('sha256').update(bytes).digest('hex').slice(0, 32);
  const path = join(importsIn(cacheFolder), digest, fileNameOf(fileName));
  if (!(await statOrNull(path))) await writeAtomically(path, bytes, { sync: true });
  return path;
}

export function isImported(cacheFolder: string, path: string): boolean {
  return isInside(importsIn(cacheFolder), path);
}

/** Copies a file into `folder` and returns where. A different file of the same name is never replaced. */
export async function copyInto(folder: string, source: string): Promise<string> {
  const bytes = await readBytes(source);
  const { name, ext } = parse(source);
  for (let number = 1; ; number++) {
    const path = join(folder, number === 1 ? name + ext : `${name}-${number}${ext}`);
    const existing = await statOrNull(path);
    if (!existing) {
      await writeAtomically(path, bytes, { sync: true });
      return path;
    }
    if (existing.size === bytes.length && Buffer.compare(await readBytes(path), bytes) === 0) return path;
  }
}
