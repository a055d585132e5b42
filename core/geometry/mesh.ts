import { Box3, Vector3 } from 'three';
import type { AttributeTable } from '../attributes/table';
import type { Vec3 } from '../vec3';

/** The most that one mesh or shape may have. */
export const MAX_TRIANGLES = 10_000_000;

/** Triangles, counter-clockwise seen from outside. Nothing is assumed about welding, holes or overlaps. */
export interface TriangleMesh {
  /** x y z for each vertex. */
  positions: Float32Array;
  /** Three vertex indices for each triangle. */
  indices: Uint32Array;
  /** A packed colour for each entry of `indices`. Kept by corner, so that painting a mesh never splits a vertex. */
  cornerColors?: Uint32Array;
  /** The faces that the triangles were cut from. Without it, each triangle is a face. */
  polygons?: Polygons;
  /** Corners and faces are those of the polygons. */
  attributes?: AttributeTable;
}

/** Faces as the artist made them, counter-clockwise seen from outside. */
export interface Polygons {
  /** The number of corners of each face. */
  counts: Uint32Array;
  /** The vertex at each corner, one face after another. */
  vertices: Uint32Array;
  /** For each entry of the mesh's `indices`, the corner that it came from. */
  triangleCorners: Uint32Array;
}

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** The box around x y z triples. With no points, min is +Infinity and max is -Infinity. */
export function boundsOf(positions: Float32Array): Bounds {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], positions[i + axis]);
      max[axis] = Math.max(max[axis], positions[i + axis]);
    }
  }
  return { min, max };
}

/** The middle of its box. */
export function centerOfMesh({ positions }: TriangleMesh): Vector3 {
  return new Box3().setFromArray(positions).getCenter(new Vector3());
}
