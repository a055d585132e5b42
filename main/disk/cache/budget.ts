import { rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { CacheUsage } from '../../../core/storage/cache';
import { removeIfThere } from './files';
import { bytesOf, type StoredEntry, takeInventory } from './inventory';
import type { Pinned, Pins } from './pins';
import { readSettings } from './settings';

/** Measuring the cache reads every file's size, so a process does it only after writing this fraction of the budget. */
const RECOUNT_FRACTION = 0.05;

const holds = (pinned: Pinned, { key, name }: StoredEntry): boolean => pinned.get(key)?.has(name) ?? false;

/** Keeps the bakes within the budget by removing those that have gone unused the longest. */
export class CacheBudget {
  private bytesSinceCount = Infinity;

  constructor(
    private readonly cacheFolder: string,
    private readonly bakesFolder: string,
    private readonly pins: Pins,
  ) {}

  async usage(): Promise<CacheUsage> {
    const settings = await readSettings(this.cacheFolder);
    const entries = await takeInventory(this.bakesFolder);
    const kept = await this.pins.ofTakes();
    const keptBytes = bytesOf(entries.filter((entry) => holds(kept, entry)));
    return { folder: this.cacheFolder, bytes: bytesOf(entries), keptBytes, ...settings };
  }

  /** Called before each write. */
  async makeRoom(bytes: number, budget: number): Promise<void> {
    const allowance = RECOUNT_FRACTION * budget;
    this.bytesSinceCount += bytes;
    if (this.bytesSinceCount <= allowance) return;
    this.bytesSinceCount = 0;
    await this.shrinkTo(budget - allowance - bytes);
  }

  /** Removes entries until the cache holds `limit` bytes, or until only pinned ones are left. */
  async shrinkTo(limit: number): Promise<void> {
    const entries = await takeInventory(this.bakesFolder);
    // Entries are pinned before they are written, so pins read after the inventory cover all of it.
    const pinned = [await this.pins.ofBakes(), await this.pins.ofTakes()];
    const unpinned = entries.filter((entry) => !pinned.some((pins) => holds(pins, entry)));
    // From the end of a bake backwards, so that whatever a crash leaves of it can be carried on.
    unpinned.sort((a, b) => a.usedMs - b.usedMs || b.index - a.index);
    let excess = bytesOf(entries) - limit;
    let last: StoredEntry | undefined;
    const affectedFolders = new Set<string>();
    for (const entry of unpinned) {
      const isSameBake = entry.key === last?.key && entry.usedMs === last.usedMs;
      if (excess <= 0 && !isSameBake) break;
      last = entry;
      affectedFolders.add(entry.key);
      try {
        await removeIfThere(join(this.bakesFolder, entry.key, entry.name));
        excess -= entry.bytes;
      } catch {
        // Another program holds the file, so the next oldest goes instead.
      }
    }
    for (const key of affectedFolders) {
      if (!pinned.some((pins) => pins.has(key))) await rmdir(join(this.bakesFolder, key)).catch(() => undefined);
    }
  }
}
