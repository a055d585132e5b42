import { type CacheStore, LOCK_LIFETIME_MS } from '../storage/cache';
import type { BakeCache } from './cache';

const RENEWAL_MS = LOCK_LIFETIME_MS / 5;

/** Gives one bake the sole right to solve its simulation, and protects its frames from eviction while it runs. */
export class BakeLock {
  private readonly id = crypto.randomUUID();
  private readonly store: CacheStore;
  private timer?: ReturnType<typeof setInterval>;
  private renewal?: Promise<unknown>;

  constructor(private readonly cache: BakeCache) {
    this.store = cache.store;
  }

  /** False while another bake is solving the same simulation. */
  async acquire(): Promise<boolean> {
    const lock = (): Promise<boolean> => this.store.lock(this.id, this.cache.simulation.key);
    if (!(await lock())) return false;
    this.timer ??= setInterval(() => {
      this.renewal = lock().catch(() => undefined);
    }, RENEWAL_MS);
    return true;
  }

  async protect(names: string[]): Promise<void> {
    await this.store.protect(this.id, await this.cache.keyAt(0), names);
  }

  /** Never fails: a lock that cannot be removed expires by itself. */
  async release(): Promise<void> {
    clearInterval(this.timer);
    await this.renewal;
    await this.store.finish(this.id).catch(() => undefined);
  }
}
