import { SiltError } from '../../errors';
import { impostorProblem } from '../impostor';
import { MeshFile, unreadable } from './file';
import { checkFileSize } from './limits';
import { type Model, modelOfMesh } from './model';

export type ReadSibling = (relativePath: string) => Promise<Uint8Array>;

/** A reader throws the cause as a clause, such as "line 3 has no z", and `openMesh` makes the sentence. */
type Reader = (bytes: Uint8Array, readSibling: ReadSibling) => Promise<Model>;

const readGltf: Reader = async (bytes, readSibling) => (await import('./gltf')).readGltf(bytes, readSibling);

/** Loaded on demand, so that code which only needs the extensions carries no parser. */
const READERS: Record<string, Reader> = {
  '.obj': async (bytes) => modelOfMesh((await import('./obj')).readObj(bytes)),
  '.stl': async (bytes) => modelOfMesh((await import('./stl')).readStl(bytes)),
  '.ply': async (bytes) => modelOfMesh((await import('./ply')).readPly(bytes)),
  '.gltf': readGltf,
  '.glb': readGltf,
  '.fbx': async (bytes) => (await import('./fbx')).readFbx(bytes),
  '.abc': async (bytes) => (await import('./alembic')).readAlembic(bytes),
};

export const MESH_EXTENSIONS: readonly string[] = Object.keys(READERS);

export async function openMesh(fileName: string, bytes: Uint8Array, readSibling: ReadSibling): Promise<MeshFile> {
  try {
    const extension = MESH_EXTENSIONS.find((known) => fileName.toLowerCase().endsWith(known));
    if (!extension) throw new SiltError(`its extension is not one of ${MESH_EXTENSIONS.join(', ')}`);
    if (bytes.length === 0) throw new SiltError('the file is empty');
    checkFileSize(bytes.length);
    const problem = impostorProblem(bytes);
    if (problem) throw new SiltError(problem);
    return new MeshFile(fileName, await READERS[extension](bytes, readSibling));
  } catch (error) {
    throw unreadable(fileName, error);
  }
}
