import { basename, dirname } from 'node:path';
import { decodeText } from '../../core/formats/text';
import type { Scene } from '../../core/scene/document';
import { mapAssetPaths } from '../../core/scene/edits';
import { parseScene, serializeScene } from '../../core/scene/file';
import { diskFailure } from './failure';
import { copyInto, isImported } from './imports';
import { portablePath, resolveTyped } from './paths';
import { readBytes, sizeOfFile } from './read';
import { checkGraph, checkNesting, MAX_SCENE_MIB } from './scene-limits';
import { chooseShare } from './shares';
import { writeWhole } from './write';

const MAX_SCENE_BYTES = MAX_SCENE_MIB * 2 ** 20;
const TOO_LARGE = `it is larger than a scene can be (${MAX_SCENE_MIB} MiB)`;

export async function readScene(path: string): Promise<Scene> {
  chooseShare(path);
  if ((await sizeOfFile(path)) > MAX_SCENE_BYTES) throw diskFailure('read', path, TOO_LARGE);
  const text = decodeText(await readBytes(path), basename(path));
  checkNesting(basename(path), text);
  const scene = parseScene(basename(path), text);
  checkGraph(basename(path), scene);
  // A scene edited by hand on Windows may hold backslashes.
  return mapAssetPaths(scene, (asset) => resolveTyped(dirname(path), asset.replaceAll('\\', '/')));
}

export async function writeScene(path: string, scene: Scene, cacheFolder: string): Promise<void> {
  checkGraph(basename(path), scene);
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
  const bytes = new TextEncoder().encode(serializeScene(portable));
  // A file that could not be opened again must not replace one that can.
  if (bytes.length > MAX_SCENE_BYTES) throw diskFailure('write', path, TOO_LARGE);
  await writeWhole(path, bytes, { sync: true });
}
