export interface CacheUsage {
  folder: string;
  /** Of all frames and checkpoints. */
  bytes: number;
  /** The part of `bytes` that belongs to kept takes. */
  keptBytes: number;
  budget: number;
  /** True if the environment sets the budget, so that `setBudget` would be refused. */
  isBudgetFixed: boolean;
}

/** Entries of one folder. */
export interface EntryList {
  key: string;
  names: string[];
}

/** A lock that is not renewed for this long belongs to a bake that has hung, or whose page has gone. */
export const LOCK_LIFETIME_MS = 15_000;

/** The disk cache: folders of entries. Ids are UUIDs, keys are hexadecimal, and names are [a-z0-9.-]+. */
export interface CacheStore {
  list(key: string): Promise<string[]>;
  /** The bytes are the caller's own. */
  read(key: string, name: string): Promise<Uint8Array | null>;
  /** Fewer bytes if the entry ends sooner. They may be put in `spare`, which the caller gives up. */
  readPart(key: string, name: string, offset: number, length: number, spare?: ArrayBuffer): Promise<Uint8Array | null>;
  /** Replaces the entry whole or not at all, evicting old bakes to stay within the budget. */
  write(key: string, name: string, bytes: Uint8Array): Promise<void>;
  remove(key: string, name: string): Promise<void>;

  /** Takes or renews the sole right to solve a simulation. False if another bake has it. */
  lock(bakeId: string, simulationKey: string): Promise<boolean>;
  /** Shelters these entries from eviction while a bake runs, and those that are written beside them. */
  protect(bakeId: string, key: string, names: string[]): Promise<void>;
  finish(bakeId: string): Promise<void>;

  /** Shelters these entries until the take is released. Keeping a take again replaces its list. */
  keep(takeId: string, key: string, names: string[]): Promise<void>;
  /** What `keep` was given, or null if the take is not kept. */
  kept(takeId: string): Promise<EntryList | null>;
  release(takeId: string): Promise<void>;

  usage(): Promise<CacheUsage>;
  /** In bytes. It is stored in the cache folder, and applied at once. */
  setBudget(bytes: number): Promise<void>;
  /** Removes every bake that is neither kept nor in progress. */
  clear(): Promise<void>;
}
