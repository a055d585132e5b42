import type { BakeCache } from '../../core/bake/cache';
import { isPlayable, keepBake } from '../../core/bake/kept';
import { createQueue } from '../../core/queue';
import { frameCountOf, type Take } from '../../core/scene/document';
import type { CacheStore, EntryList } from '../../core/storage/cache';

/**
 * Keeps and releases takes in the order asked. A take that has frames keeps those, even after the solver has changed.
 */
export class TakeRetention {
  /** The entry lists of deleted takes, since undo can bring one back. */
  private readonly released = new Map<string, EntryList>();
  private readonly enqueue = createQueue();

  constructor(private readonly store: CacheStore) {}

  /** `originalId` names the take that this is a copy of. `bake` is called only if neither of them has frames. */
  keep({ id, timeline }: Take, bake: () => Promise<BakeCache | null | undefined>, originalId = id): Promise<void> {
    const { store } = this;
    return this.enqueue(async () => {
      const own = await store.kept(id);
      const list = own ?? (await store.kept(originalId)) ?? this.released.get(originalId);
      if (list && (await isPlayable(store, list))) return own ? undefined : store.keep(id, list.key, list.names);
      const cache = await bake();
      if (cache) await keepBake(cache, id, frameCountOf(timeline));
    });
  }

  release(id: string): Promise<void> {
    return this.enqueue(async () => {
      const list = await this.store.kept(id);
      if (list) this.released.set(id, list);
      await this.store.release(id);
    });
  }
}
