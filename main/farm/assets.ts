/** Copies the files that a scene reads into a job's folder. */
import { basename, dirname, join, posix } from 'node:path';
import { SiltError } from '../../core/errors';
import { openMesh } from '../../core/formats/mesh';
import { isInside, portablePath } from '../disk/paths';
import { diskAssets } from '../disk/read';
import { writeAtomically } from '../disk/write';

/** A mesh file and those that it names. */
export interface MeshBundle {
  /** The mesh's own comes first. */
  paths: string[];
  /** The nearest folder within which the mesh finds the others. */
  root: string;
}

/** Opening the mesh is what shows which other files it needs, as with the buffers of a .gltf. */
export async function bundleOf(path: string): Promise<MeshBundle> {
  const folder = dirname(path);
  const paths = new Set([path]);
  let root = folder;
  await openMesh(basename(path), await diskAssets.read(path), async (sibling) => {
    let top = folder;
    for (const step of posix.normalize(sibling).split('/')) {
      if (step !== '..') break;
      // In the copy, such a path would climb out of the job.
      if (dirname(top) === top) throw new SiltError('its path climbs past the root of the disk');
      top = dirname(top);
    }
    if (isInside(top, root)) root = top;
    paths.add(join(folder, sibling));
    return diskAssets.read(join(folder, sibling));
  });
  return { paths: [...paths], root };
}

/** Gives the copies' paths, in the same order. */
export async function copyBundle({ paths, root }: MeshBundle, folder: string, signal: AbortSignal): Promise<string[]> {
  const copies = paths.map((path) => join(folder, portablePath(root, path)));
  for (const [at, path] of paths.entries()) {
    signal.throwIfAborted();
    await writeAtomically(copies[at], await diskAssets.read(path), { sync: true });
  }
  return copies;
}
