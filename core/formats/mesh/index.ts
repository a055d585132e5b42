import { SiltError } from '../../errors';
import { misnamedFileProblem } from '../misnamed-file';
import { MeshFile, unreadable } from './file';
import { LayerReader } from './layers';
import { checkFileSize } from './limits';
import { type Model, modelOfMesh } from './model';

export type ReadSibling = (relativePath: string) => Promise<Uint8Array>;

/** A reader throws the cause as a clause, such as "line 3 has no z", and `openMesh` makes the sentence. */
type Reader = (bytes: Uint8Array, layers: LayerReader, readSibling: ReadSibling) => Promise<Model>;

const readGltf: Reader = async (...file) => (await import('./gltf')).readGltf(...file);

/** Loaded on demand, so that code which only needs the extensions carries no parser. */
const READERS: Record<string, Reader> = {
  '.obj': async (bytes, layers) => modelOfMesh((await import('./obj')).readObj(bytes, layers)),
  '.stl': async (bytes, layers) => modelOfMesh((await import('./stl')).readStl(bytes, layers)),
  '.ply': async (bytes, layers) => modelOfMesh((await import('./ply')).readPly(bytes, layers)),
  '.gltf': readGltf,
  '.glb': readGltf,
  '.fbx': async (bytes, layers) => (await import('./fbx')).readFbx(bytes, layers),
  '.abc': async (bytes, layers) => (await import('./alembic')).readAlembic(bytes, layers),
};

export const MESH_EXTENSIONS: readonly string[] = Object.keys(READERS);

export async function openMesh(fileName: string, bytes: Uint8Array, readSibling: ReadSibling): Promise<MeshFile> {
  try {
    const extension = MESH_EXTENSIONS.find((known) => fileName.toLowerCase().endsWith(known));
    if (!extension) throw new SiltError(`its extension is not one of ${MESH_EXTENSIONS.join(', ')}`);
    if (bytes.length === 0) throw new SiltError('the file is empty');
    checkFileSize(bytes.length);
    const problem = misnamedFileProblem(bytes);
    if (problem) throw new SiltError(problem);
    const layers = new LayerReader();
    return new MeshFile(fileName, await READERS[extension](bytes, layers, readSibling), layers.warnings);
  } catch (error) {
    throw unreadable(fileName, error);
  }
}
