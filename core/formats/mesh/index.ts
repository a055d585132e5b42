import { messageOf, SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import { MAX_FILE_BYTES } from './limits';

export type ReadSibling = (relativePath: string) => Promise<Uint8Array>;

/** A reader throws the cause as a clause, such as "line 3 has no z", and `readMesh` makes the sentence. */
type Reader = (bytes: Uint8Array, readSibling: ReadSibling) => TriangleMesh | Promise<TriangleMesh>;

const loadGltfReader = async (): Promise<Reader> => (await import('./gltf')).readGltf;

/** Loaded on demand, so that code which only needs the extensions carries no parser. */
const READERS: Record<string, () => Promise<Reader>> = {
  '.obj': async () => (await import('./obj')).readObj,
  '.stl': async () => (await import('./stl')).readStl,
  '.ply': async () => (await import('./ply')).readPly,
  '.gltf': loadGltfReader,
  '.glb': loadGltfReader,
};

export const MESH_EXTENSIONS: readonly string[] = Object.keys(READERS);

/** The triangles of a file, in its own units and axes. Every vertex is finite and belongs to a triangle. */
export async function readMesh(fileName: string, bytes: Uint8Array, readSibling: ReadSibling): Promise<TriangleMesh> {
  try {
    const extension = MESH_EXTENSIONS.find((known) => fileName.toLowerCase().endsWith(known));
    if (!extension) throw new SiltError(`its extension is not one of ${MESH_EXTENSIONS.join(', ')}`);
    if (bytes.length === 0) throw new SiltError('the file is empty');
    if (bytes.length > MAX_FILE_BYTES) throw new SiltError(`it is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB`);
    const read = await READERS[extension]();
    return await read(bytes, readSibling);
  } catch (error) {
    if (error instanceof Error && error.name === 'AbortError') throw error;
    const cause = messageOf(error)
      .replace(/\s+/g, ' ')
      .replace(/[. ]+$/, '');
    const clause = error instanceof SiltError ? cause : `it is damaged (${cause})`;
    throw new SiltError(`Cannot read ${fileName}: ${clause}.`, { cause: error });
  }
}
