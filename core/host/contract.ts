/** What `core` and the editor need from the operating system. Failures are `SiltError`s that name the file. */

import type { Scene } from '../scene/document';
import type { AssetReader } from '../storage/assets';
import type { CacheStore } from '../storage/cache';
import type { OutputWriter } from '../storage/outputs';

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
