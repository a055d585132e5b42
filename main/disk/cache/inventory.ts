import { join } from 'node:path';
import { parseEntryNames } from '../../../core/bake/names';
import { statOrNull } from '../read';
import { cleanUpTemporaries } from '../temporary';
import { namesIn } from './files';

export const KEY = /^[0-9a-f]{1,64}$/;

export interface StoredEntry {
  /** The key that names its folder. */
  key: string;
  name: string;
  index: number;
  bytes: number;
  /** When it, or any frame that follows from it, was last written or read. */
  usedMs: number;
}

/** Every frame and checkpoint. Files that Silt did not make are not listed, and so never removed. */
export async function takeInventory(bakesFolder: string): Promise<StoredEntry[]> {
  const folders: StoredEntry[][] = [];
  for (const key of await namesIn(bakesFolder)) {
    // A folder that cannot be listed is no reason to stop a bake in another.
    if (KEY.test(key)) folders.push(await entriesIn(join(bakesFolder, key), key).catch(() => []));
  }
  return folders.flat();
}

async function entriesIn(folder: string, folderKey: string): Promise<StoredEntry[]> {
  const names = await namesIn(folder);
  await cleanUpTemporaries(folder, names);
  const entries = parseEntryNames(names).reverse();
  const stats = await Promise.all(entries.map(({ name }) => statOrNull(join(folder, name))));
  const used = new Map<string, number>();
  const use = (key: string, time: number): void => void used.set(key, Math.max(time, used.get(key) ?? 0));
  for (const [k, { key }] of entries.entries()) use(key, stats[k]?.mtimeMs ?? 0);
  for (const { key, parent } of entries) if (parent) use(parent, used.get(key) ?? 0);
  return entries.flatMap(({ name, index, key }, k) =>
    stats[k] ? { key: folderKey, name, index, bytes: stats[k].size, usedMs: used.get(key) ?? 0 } : [],
  );
}

export const bytesOf = (entries: StoredEntry[]): number => entries.reduce((sum, { bytes }) => sum + bytes, 0);
