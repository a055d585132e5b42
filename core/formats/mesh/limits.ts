import { SiltError } from '../../errors';
import { counted } from '../../wording';

/** Just under the longest string that V8 can hold. */
export const MAX_FILE_BYTES = 500e6;
export const MAX_TRIANGLES = 10_000_000;
export const MAX_VERTICES = 3 * MAX_TRIANGLES;
export const MAX_NODE_DEPTH = 1000;

export function checkTriangleCount(count: number): void {
  if (count > MAX_TRIANGLES) throw new SiltError(`it has more than the limit of ${counted(MAX_TRIANGLES, 'triangle')}`);
}

export function checkVertexCount(count: number): void {
  if (count > MAX_VERTICES) {
    throw new SiltError(`it has more than the limit of ${MAX_VERTICES.toLocaleString('en-US')} vertices`);
  }
}
