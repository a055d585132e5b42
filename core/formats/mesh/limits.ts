import { SiltError } from '../../errors';
import { MAX_TRIANGLES } from '../../geometry/mesh';
import { counted } from '../../wording';

/** Just under the longest string that V8 can hold. */
export const MAX_FILE_BYTES = 500e6;
const MAX_VERTICES = 3 * MAX_TRIANGLES;
/** Meshes and their instances. */
const MAX_PIECES = 1_000_000;
const MAX_DEFORMERS = 500_000;
export const MAX_NODE_DEPTH = 1000;
/** What a file's compressed or shared arrays may take up together, once unpacked. */
const MAX_DECODED_BYTES = 2e9;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new SiltError(`it is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB`);
}

export function checkDecodedSize(bytes: number): void {
  if (!(bytes <= MAX_DECODED_BYTES)) {
    throw new SiltError(`it declares more than the limit of ${MAX_DECODED_BYTES / 1e9} GB of data`);
  }
}

export function checkTriangleCount(count: number): void {
  if (count > MAX_TRIANGLES) throw new SiltError(`it has more than the limit of ${counted(MAX_TRIANGLES, 'triangle')}`);
}

export function checkVertexCount(count: number): void {
  if (count > MAX_VERTICES) {
    throw new SiltError(`it has more than the limit of ${MAX_VERTICES.toLocaleString('en-US')} vertices`);
  }
}

export function checkPieceCount(count: number): void {
  if (count > MAX_PIECES) throw new SiltError(`it has more than the limit of ${counted(MAX_PIECES, 'object')}`);
}

/** Returns a function that adds to a count of joints and morph targets, which shared ones can multiply. */
export function deformerCounter(): (added: number) => void {
  let count = 0;
  return (added) => {
    count += added;
    if (count > MAX_DEFORMERS) {
      throw new SiltError(`it has more than the limit of ${counted(MAX_DEFORMERS, 'joint')} and morph targets`);
    }
  };
}
