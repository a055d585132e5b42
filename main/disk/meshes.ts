import { basename, dirname, join } from 'node:path';
import { openMesh } from '../../core/formats/mesh';
import { type MeshFile, unreadable } from '../../core/formats/mesh/file';
import { checkFileSize } from '../../core/formats/mesh/limits';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { readBytes, sizeOfFile } from './read';

export async function openMeshFile(path: string): Promise<MeshFile> {
  return openMesh(basename(path), await readWithinLimit(path), (sibling) =>
    readWithinLimit(join(dirname(path), sibling)),
  );
}

/** The triangles while no clip plays. */
export async function readMeshFile(path: string): Promise<TriangleMesh> {
  return (await openMeshFile(path)).meshAt(undefined, 0);
}

async function readWithinLimit(path: string): Promise<Uint8Array> {
  const size = await sizeOfFile(path);
  try {
    checkFileSize(size);
  } catch (error) {
    throw unreadable(basename(path), error);
  }
  return readBytes(path);
}
