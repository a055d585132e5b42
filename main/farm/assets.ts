/** Copies the files that a scene reads into a job's folder. */
import { basename, dirname, join, posix } from 'node:path';
import { SiltError } from '../../core/errors';
import { openMesh } from '../../core/formats/mesh';
import { isInside, portablePath } from '../disk/paths';
import { diskAssets } from '../disk/read';
import { writeAtomically } from '../disk/write';

/** A mesh file and the files that it refers to. */
export interface MeshBundle {
  /** The mesh file comes first. */
  paths: string[];
  /** The folder that the copies keep their layout relative to, so that the mesh's relative paths still work. */
  root: string;
}

/** Opens the mesh to find which other files it needs, such as the buffers of a .gltf. */
export async function bundleOf(path: string): Promise<MeshBundle> {
  const folder = dirname(path);
  const paths = new Set([path]);
  let root = folder;
  await openMesh(basename(path), await diskAssets.read(path), async (sibling) => {
    let top = folder;
    for (const step of posix.normalize(sibling).split('/')) {
      if (step !== '..') break;
      // Once copied, such a path would point outside the job's folder.
      if (dirname(top) === top) throw new SiltError('its path climbs past the root of the disk');
      top = dirname(top);
    }
    if (isInside(top, root)) root = top;
    paths.add(join(folder, sibling));
    return diskAssets.read(join(folder, sibling));
  });
  return { paths: [...paths], root };
}

/** Returns the paths of the copies, in the same order. */
export async function copyBundle({ paths, root }: MeshBundle, folder: string, signal: AbortSignal): Promise<string[]> {
  const copies = paths.map((path) => join(folder, portablePath(root, path)));
  for (const [at, path] of paths.entries()) {
    signal.throwIfAborted();
    await writeAtomically(copies[at], await diskAssets.read(path), { sync: true });
  }
  return copies;
}
