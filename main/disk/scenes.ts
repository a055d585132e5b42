import { basename, dirname } from 'node:path';
import { decodeText } from '../../core/formats/text';
import type { Scene } from '../../core/scene/document';
import { mapAssetPaths } from '../../core/scene/edits';
import { parseScene, serializeScene } from '../../core/scene/file';
import { diskFailure } from './failure';
import { copyInto, isImported } from './imports';
import { portablePath, resolveTyped } from './paths';
import { readBytes, sizeOfFile } from './read';
import { chooseShare } from './shares';
import { writeWhole } from './write';

const MAX_SCENE_MIB = 32;

export async function readScene(path: string): Promise<Scene> {
  chooseShare(path);
  if ((await sizeOfFile(path)) > MAX_SCENE_MIB * 2 ** 20) {
    throw diskFailure('read', path, `it is larger than a scene can be (${MAX_SCENE_MIB} MiB)`);
  }
  const scene = parseScene(basename(path), decodeText(await readBytes(path)));
  // A scene edited by hand on Windows may hold backslashes.
  return mapAssetPaths(scene, (asset) => resolveTyped(dirname(path), asset.replaceAll('\\', '/')));
}

export async function writeScene(path: string, scene: Scene, cacheFolder: string): Promise<void> {
  chooseShare(path);
  const folder = dirname(path);
  const places = new Map<string, string>();
  mapAssetPaths(scene, (asset) => {
    places.set(asset, resolveTyped(folder, asset));
    return asset;
  });
  for (const [asset, place] of places) {
    if (isImported(cacheFolder, place)) places.set(asset, await copyInto(folder, place));
  }
  const portable = mapAssetPaths(scene, (asset) => {
    const way = portablePath(folder, places.get(asset) ?? asset);
    return way.startsWith('~') ? `./${way}` : way;
  });
  await writeWhole(path, new TextEncoder().encode(serializeScene(portable)), { sync: true });
}
