import { join } from 'node:path';
import { LOCK_LIFETIME_MS } from '../../../core/storage/cache';
import { isAbandoned, THIS_PROCESS } from '../owner';
import { trackPath } from '../partial-files';
import { statOrNull } from '../read';
import { writeAtomically } from '../write';
import { namesIn, removeIfThere, touch } from './files';

const LOCK = /^([0-9a-f]+)\.([0-9a-f]{8}-\d+)\.[0-9a-f-]{36}\.lock$/;

/**
 * Lets one bake at a time solve a simulation. Each writes its lock file before it looks for others, so two can never
 * both find none. A lock names its process, so that a bake which follows a crash need not wait for it to expire.
 */
export class Locks {
  private readonly held = new Map<string, string>();

  constructor(private readonly folder: string) {}

  async take(bakeId: string, simulationKey: string): Promise<boolean> {
    const name = `${simulationKey}.${THIS_PROCESS}.${bakeId}.lock`;
    const path = join(this.folder, name);
    if (this.held.has(bakeId) && (await statOrNull(path))) {
      await touch(path);
      return true;
    }
    trackPath('partial', path);
    await writeAtomically(path, new Uint8Array(), { sync: false });
    this.held.set(bakeId, path);
    if (!(await this.liveLocks()).some((other) => other !== name && other.startsWith(`${simulationKey}.`))) return true;
    await this.release(bakeId);
    return false;
  }

  async release(bakeId: string): Promise<void> {
    const path = this.held.get(bakeId);
    this.held.delete(bakeId);
    if (!path) return;
    await removeIfThere(path);
    trackPath('resolved', path);
  }

  /** Also removes the locks that have expired or whose process has died. */
  private async liveLocks(): Promise<string[]> {
    const live: string[] = [];
    for (const name of await namesIn(this.folder)) {
      const owner = LOCK.exec(name)?.[2];
      const path = join(this.folder, name);
      const stats = owner && (await statOrNull(path));
      if (!stats) continue;
      const isDead = Date.now() - stats.mtimeMs > LOCK_LIFETIME_MS || isAbandoned(owner, stats.mtimeMs);
      if (isDead) await removeIfThere(path).catch(() => undefined);
      else live.push(name);
    }
    return live;
  }
}
