import { Box3, Vector3 } from 'three';
import type { AttributeTable } from '../attributes/table';
import type { Vec3 } from '../vec3';

/** The most that one mesh or shape may have. */
export const MAX_TRIANGLES = 10_000_000;

/** Triangles, counter-clockwise seen from outside. Nothing is assumed about welding, holes or overlaps. */
export interface TriangleMesh {
  /** x y z for each vertex. Some may be loose, which means that no face uses them. */
  positions: Float32Array;
  /** Three vertex indices for each triangle. */
  indices: Uint32Array;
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

/** The box around x y z triples, or those that `mask` marks. With no points, min is +Infinity and max is -Infinity. */
export function boundsOf(positions: Float32Array, mask?: Uint8Array): Bounds {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    if (mask?.[i / 3] === 0) continue;
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], positions[i + axis]);
      max[axis] = Math.max(max[axis], positions[i + axis]);
    }
  }
  return { min, max };
}

/** 1 for each vertex that a triangle uses, and 0 for each loose one. */
export function usedVerticesOf({ positions, indices }: TriangleMesh): Uint8Array {
  const used = new Uint8Array(positions.length / 3);
  for (let i = 0; i < indices.length; i++) used[indices[i]] = 1;
  return used;
}

/** The box around its faces. Loose vertices do not count. */
export function boundsOfMesh(mesh: TriangleMesh): Bounds {
  return boundsOf(mesh.positions, usedVerticesOf(mesh));
}

/** The centre of the box around its faces. */
export function centerOfMesh(mesh: TriangleMesh): Vector3 {
  const { min, max } = boundsOfMesh(mesh);
  return new Box3(new Vector3(...min), new Vector3(...max)).getCenter(new Vector3());
}
