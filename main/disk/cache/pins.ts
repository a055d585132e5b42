import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { EntryList } from '../../../core/storage/cache';
import { onDisk } from '../failure';
import { isAbandoned, THIS_PROCESS } from '../owner';
import { statOrNull } from '../read';
import { writeAtomically } from '../write';
import { namesIn, removeIfThere, textIfThere } from './files';

const TAKE = /^[0-9a-f-]{36}\.take$/;
const BAKE = /^([0-9a-f]{8}-\d+)\.[0-9a-f-]{36}\.bake$/;

/** The names of entries, by the key of their folder. */
export type Pinned = Map<string, Set<string>>;

const listing = (key: string, names: string[]): Uint8Array =>
  new TextEncoder().encode(`${[key, ...names].join('\n')}\n`);

async function readListing(path: string): Promise<EntryList> {
  const [key, ...names] = (await textIfThere(path)).split('\n');
  return { key, names: names.filter(Boolean) };
}

/** What must not be evicted. A take or a bake lists its entries in a file, under the key of their folder. */
export class Pins {
  private readonly bakes = new Map<string, { key: string; isFinished: boolean }>();

  constructor(
    private readonly takesFolder: string,
    private readonly activeFolder: string,
  ) {}

  keep(takeId: string, key: string, names: string[]): Promise<void> {
    return writeAtomically(this.takePath(takeId), listing(key, names), { sync: true });
  }

  async kept(takeId: string): Promise<EntryList | null> {
    const list = await readListing(this.takePath(takeId));
    return list.names.length > 0 ? list : null;
  }

  release(takeId: string): Promise<void> {
    return removeIfThere(this.takePath(takeId));
  }

  async protect(bakeId: string, key: string, names: string[]): Promise<void> {
    await writeAtomically(this.bakePath(bakeId), listing(key, names), { sync: false });
    this.bakes.set(bakeId, { key, isFinished: false });
    await this.dropFinished();
  }

  /** Adds an entry that is about to be written to the bakes that are running in its folder. */
  async extend(key: string, name: string): Promise<void> {
    for (const [bakeId, bake] of this.bakes) {
      if (bake.key !== key || bake.isFinished) continue;
      const path = this.bakePath(bakeId);
      await onDisk('write', path, () => appendFile(path, `${name}\n`));
    }
  }

  /** The entries stay pinned until this process ends or bakes again, since an export may be about to read them. */
  finish(bakeId: string): void {
    const bake = this.bakes.get(bakeId);
    if (bake) bake.isFinished = true;
  }

  async dropFinished(): Promise<void> {
    for (const [bakeId, { isFinished }] of this.bakes) {
      if (!isFinished) continue;
      this.bakes.delete(bakeId);
      await removeIfThere(this.bakePath(bakeId));
    }
  }

  async ofTakes(): Promise<Pinned> {
    const names = (await namesIn(this.takesFolder)).filter((name) => TAKE.test(name));
    return gather(names.map((name) => join(this.takesFolder, name)));
  }

  /** Also removes the pins of processes that have died. */
  async ofBakes(): Promise<Pinned> {
    const live: string[] = [];
    for (const name of await namesIn(this.activeFolder)) {
      const owner = BAKE.exec(name)?.[1];
      const path = join(this.activeFolder, name);
      const stats = owner && (await statOrNull(path));
      if (!stats) continue;
      if (isAbandoned(owner, stats.mtimeMs)) await removeIfThere(path).catch(() => undefined);
      else live.push(path);
    }
    return gather(live);
  }

  private takePath(takeId: string): string {
    return join(this.takesFolder, `${takeId}.take`);
  }

  private bakePath(bakeId: string): string {
    return join(this.activeFolder, `${THIS_PROCESS}.${bakeId}.bake`);
  }
}

async function gather(paths: string[]): Promise<Pinned> {
  const pinned: Pinned = new Map();
  for (const path of paths) {
    const { key, names } = await readListing(path);
    pinned.set(key, new Set([...(pinned.get(key) ?? []), ...names]));
  }
  return pinned;
}
