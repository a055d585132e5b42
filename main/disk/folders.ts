import { readdir, realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { OUTPUT_EXTENSIONS } from '../../core/export/output-extensions';
import { MESH_EXTENSIONS } from '../../core/formats/mesh';
import type { FolderListing, Location } from '../../core/host/contract';
import { SCENE_EXTENSION } from '../../core/scene/document';
import { onDisk } from './failure';
import { hasExtension, isInside, portablePath, resolveUserPath } from './paths';
import { statOrNull } from './read';
import { shareProblem, trustShare } from './shares';

const LISTED_EXTENSIONS = [SCENE_EXTENSION, ...MESH_EXTENSIONS, ...OUTPUT_EXTENSIONS];
const byName = new Intl.Collator('en', { numeric: true });

/** Folders first, hidden entries left out. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const path = resolve(folder);
  trustShare(path);
  const entries: FolderListing['entries'] = [];
  for (const entry of await onDisk('list', path, () => readdir(path, { withFileTypes: true }))) {
    const { name } = entry;
    if (name.startsWith('.')) continue;
    const kind = entry.isSymbolicLink() ? await statOrNull(join(path, name)) : entry;
    if (kind?.isDirectory() || (kind?.isFile() && hasExtension(name, LISTED_EXTENSIONS))) {
      entries.push({ name, path: join(path, name), isFolder: kind.isDirectory() });
    }
  }
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName.compare(a.name, b.name));
  return { path, parent: dirname(path) === path ? null : dirname(path), entries };
}

export async function locate(baseFolder: string, typed: string): Promise<Location> {
  const path = resolveUserPath(baseFolder, typed);
  // The path may come from an untrusted scene, so do not even stat it on a network share that is not trusted.
  if (shareProblem(path)) return { path, relative: null, kind: 'missing' };
  const stats = await statOrNull(path);
  // A symlink inside the folder may lead out of it.
  const inside = isInside(baseFolder, path) && isInside(await followLinks(baseFolder), await followLinks(path));
  return {
    path,
    relative: inside ? portablePath(baseFolder, path) : null,
    kind: stats ? (stats.isDirectory() ? 'folder' : 'file') : 'missing',
  };
}

/** Like `realpath`, for a path whose end may not exist yet. */
function followLinks(path: string): Promise<string> {
  const parent = dirname(path);
  return realpath(path).catch(async () => (parent === path ? path : join(await followLinks(parent), basename(path))));
}
