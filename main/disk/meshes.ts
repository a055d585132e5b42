import { basename, dirname, join } from 'node:path';
import { readMesh } from '../../core/formats/mesh';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { readBytes } from './read';

export async function readMeshFile(path: string): Promise<TriangleMesh> {
  return readMesh(basename(path), await readBytes(path), (sibling) => readBytes(join(dirname(path), sibling)));
}
