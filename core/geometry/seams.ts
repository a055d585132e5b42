/** Finds where a corner attribute is continuous around a vertex, and where it has a seam. */
import { type Attribute, selectElements } from '../attributes/table';

/** Corners are in one group if they are at the same vertex and have the same value. */
export interface CornerGroups {
  groupOfCorner: Uint32Array;
  /** The first corner of each group. */
  firstCorners: Uint32Array;
}

/** `vertices` is the vertex at each corner. Values are the same if no component differs by more than `tolerance`. */
export function groupCorners(
  vertices: Uint32Array,
  vertexCount: number,
  { width, values }: Pick<Attribute, 'width' | 'values'>,
  tolerance: number,
): CornerGroups {
  const groupOfCorner = new Uint32Array(vertices.length);
  const firstCorners = new Uint32Array(vertices.length);
  // The groups of each vertex form a linked list, from its newest back to -1.
  const newest = new Int32Array(vertexCount).fill(-1);
  const previous = new Int32Array(vertices.length);
  const differ = (a: number, b: number): boolean => {
    for (let k = 0; k < width; k++)
      if (Math.abs(values[width * a + k] - values[width * b + k]) > tolerance) return true;
    return false;
  };
  let count = 0;
  for (let corner = 0; corner < vertices.length; corner++) {
    let group = newest[vertices[corner]];
    while (group >= 0 && differ(firstCorners[group], corner)) group = previous[group];
    if (group < 0) {
      group = count++;
      firstCorners[group] = corner;
      previous[group] = newest[vertices[corner]];
      newest[vertices[corner]] = group;
    }
    groupOfCorner[corner] = group;
  }
  return { groupOfCorner, firstCorners: firstCorners.subarray(0, count) };
}

/** Far more than interpolation rounds by, and less than a pixel of an 8K texture. */
const UV_TOLERANCE = 1e-4;

/** Makes the UVs at a vertex equal where they differ only by rounding, which other applications would show as seams. */
export function weldUvs(vertices: Uint32Array, vertexCount: number, uvs: Attribute): Attribute {
  const { groupOfCorner, firstCorners } = groupCorners(vertices, vertexCount, uvs, UV_TOLERANCE);
  return selectElements(selectElements(uvs, firstCorners), groupOfCorner);
}
