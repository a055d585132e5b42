import { homedir } from 'node:os';
import { parse } from 'node:path';
import type { Host } from '../../core/host/contract';
import { VERSION } from '../../core/version';
import { createCacheStore } from './cache-store';
import { listFolder, locate } from './folders';
import { importAsset } from './imports';
import { isInside } from './paths';
import { createProfileStore } from './profile';
import { diskAssets } from './read';
import { bundledSamples } from './samples';
import { readScene, writeScene } from './scenes';
import { diskOutputs } from './write';

export interface DiskHostOptions {
  /** The folder that holds Silt's package.json. */
  appFolder: string;
  cacheFolder: string;
  scenePath?: string;
}

export function createDiskHost({ appFolder, cacheFolder, scenePath }: DiskHostOptions): Host {
  return {
    assets: diskAssets,
    outputs: diskOutputs,
    cache: createCacheStore(cacheFolder),
    profile: createProfileStore(),
    startup: async () => ({
      version: VERSION,
      scenePath: scenePath ?? null,
      samples: bundledSamples(appFolder),
      defaultFolder: defaultFolder(appFolder),
    }),
    openScene: readScene,
    saveScene: (path, scene) => writeScene(path, scene, cacheFolder),
    importAsset: (fileName, bytes) => importAsset(cacheFolder, fileName, bytes),
    listFolder,
    locate,
  };
}

/** The working folder, or the home folder if that is inside Silt's own or is the root, as when started from an icon. */
function defaultFolder(appFolder: string): string {
  const here = process.cwd();
  return isInside(appFolder, here) || parse(here).root === here ? homedir() : here;
}
