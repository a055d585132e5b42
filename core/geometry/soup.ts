import type { TriangleMesh } from './mesh';
import type { Soup } from './triangles';

/** Each triangle's corners written out in full. */
export function soupOf({ positions, indices }: TriangleMesh): Soup {
  return new Float32Array(3 * indices.length).map((_, i) => positions[3 * indices[Math.floor(i / 3)] + (i % 3)]);
}
