import { basename, dirname } from 'node:path';
import { EXPORT_EXTENSIONS } from '../../core/export';
import { MESH_EXTENSIONS } from '../../core/formats/mesh';
import { misnamedFileProblem } from '../../core/formats/misnamed-file';
import { decodeText } from '../../core/formats/text';
import type { Scene } from '../../core/scene/document';
import { mapAssetPaths } from '../../core/scene/edits';
import { parseScene, serializeScene } from '../../core/scene/file';
import { diskFailure } from './failure';
import { copyInto, isImported } from './imports';
import { hasExtension, portablePath, resolveUserPath } from './paths';
import { readBytes, sizeOfFile } from './read';
import { checkGraph, checkNesting, MAX_SCENE_MIB } from './scene-limits';
import { trustShare } from './shares';
import { writeAtomically } from './write';

const MAX_SCENE_BYTES = MAX_SCENE_MIB * 2 ** 20;
const TOO_LARGE = `it is larger than a scene can be (${MAX_SCENE_MIB} MiB)`;

export async function readScene(path: string): Promise<Scene> {
  trustShare(path);
  const size = await sizeOfFile(path);
  if (hasExtension(path, [...MESH_EXTENSIONS, ...EXPORT_EXTENSIONS]))
    throw diskFailure('read', path, 'it is a mesh or a cache, where a .silt scene is needed');
  if (size > MAX_SCENE_BYTES) throw diskFailure('read', path, TOO_LARGE);
  const bytes = await readBytes(path);
  const problem = misnamedFileProblem(bytes);
  if (problem) throw diskFailure('read', path, problem);
  const text = decodeText(bytes, basename(path));
  checkNesting(basename(path), text);
  const scene = parseScene(basename(path), text);
  checkGraph(basename(path), scene);
  // A scene edited by hand on Windows may hold backslashes.
  return mapAssetPaths(scene, (asset) => resolveUserPath(dirname(path), asset.replaceAll('\\', '/')));
}

export async function writeScene(path: string, scene: Scene, cacheFolder: string): Promise<void> {
  checkGraph(basename(path), scene);
  trustShare(path);
  const folder = dirname(path);
  const places = new Map<string, string>();
  mapAssetPaths(scene, (asset) => {
    places.set(asset, resolveUserPath(folder, asset));
    return asset;
  });
  for (const [asset, place] of places) {
    if (isImported(cacheFolder, place)) places.set(asset, await copyInto(folder, place));
  }
  const portable = mapAssetPaths(scene, (asset) => {
    const relativePath = portablePath(folder, places.get(asset) ?? asset);
    return relativePath.startsWith('~') ? `./${relativePath}` : relativePath;
  });
  const bytes = new TextEncoder().encode(serializeScene(portable));
  // Never overwrite a readable scene with one that is too large to open again.
  if (bytes.length > MAX_SCENE_BYTES) throw diskFailure('write', path, TOO_LARGE);
  await writeAtomically(path, bytes, { sync: true });
}
