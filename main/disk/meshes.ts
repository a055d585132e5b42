import { basename, dirname, join } from 'node:path';
import { openMesh } from '../../core/formats/mesh';
import type { MeshFile } from '../../core/formats/mesh/file';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { readMeshBytes } from './read';

export async function openMeshFile(path: string): Promise<MeshFile> {
  return openMesh(basename(path), await readMeshBytes(path), (sibling) => readMeshBytes(join(dirname(path), sibling)));
}

/** The mesh in its rest pose, with no animation applied. */
export async function readMeshFile(path: string): Promise<TriangleMesh> {
  return (await openMeshFile(path)).meshAt(undefined, 0);
}
