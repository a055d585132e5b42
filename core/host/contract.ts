/** What `core` and the editor need from the operating system. Failures are `SiltError`s that name the file. */
import type { ByteSink } from '../formats/sink';
import type { Scene } from '../scene/document';

export interface AssetReader {
  /** A string that changes whenever the file does, or null if it cannot be read. */
  stamp(path: string): Promise<string | null>;
  /** Refuses a file that is larger than a mesh may be. */
  read(path: string): Promise<Uint8Array>;
}

/** A file that appears under its name whole or not at all. It holds no descriptor between writes. */
export interface PendingFile extends ByteSink {
  /** Does all that `commit` does short of replacing the file. */
  prepare(): Promise<void>;
  commit(): Promise<void>;
  /** Removes what was written, and the folders that were made for it if they are empty. Never fails. */
  discard(): Promise<void>;
}

export interface OutputWriter<File extends PendingFile = PendingFile> {
  /** Makes missing folders, and fails at once if the file could not be written. */
  create(path: string): Promise<File>;
  /** Commits all of these files or none. */
  commitTogether(files: File[]): Promise<void>;
}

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

/** The user's own records, such as presets and autosaves: a text under each name. Names are as in the cache. */
export interface ProfileStore {
  list(): Promise<string[]>;
  read(name: string): Promise<string | null>;
  /** Replaces the text whole or not at all. */
  write(name: string, text: string): Promise<void>;
  remove(name: string): Promise<void>;
}

export interface SampleScene {
  path: string;
  title: string;
  /** One line on what it shows. */
  about?: string;
  /** A spacing at which a software adapter shows motion within seconds. */
  draftSpacing: number;
}

export interface Startup {
  version: string;
  /** The scene named on the command line, if any. */
  scenePath: string | null;
  /** The first is the one to open when no scene is named. */
  samples: SampleScene[];
  /** Where file dialogs start for a scene that has no folder yet. */
  defaultFolder: string;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface Location {
  /** Absolute. */
  path: string;
  /** The path from the base folder with forward slashes, or null if it lies outside that folder. */
  relative: string | null;
  kind: 'file' | 'folder' | 'missing';
}

/** The editor's view of the machine. Paths are absolute unless said otherwise. */
export interface Host {
  assets: AssetReader;
  outputs: OutputWriter;
  cache: CacheStore;
  profile: ProfileStore;
  startup(): Promise<Startup>;
  /** The scene comes back with absolute asset paths. */
  openScene(path: string): Promise<Scene>;
  /** Writes relative asset paths, and copies meshes from `importAsset` beside the scene. */
  saveScene(path: string, scene: Scene): Promise<void>;
  /** Keeps a dropped file whose path the page cannot know, and returns where. */
  importAsset(fileName: string, bytes: Uint8Array): Promise<string>;
  /** Folders, and the files of the kinds that Silt reads or writes. */
  listFolder(path: string): Promise<FolderListing>;
  /** Resolves a typed path, which may be relative or start with "~", against a folder. */
  locate(baseFolder: string, path: string): Promise<Location>;
}
