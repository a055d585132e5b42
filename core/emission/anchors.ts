import { Matrix3, Triangle, Vector3 } from 'three';
import { closestPoints } from '../geometry/closest-point';
import type { TriangleMesh } from '../geometry/mesh';
import type { Work } from '../work';

/** Binds points to the nearest triangles of a mesh, so that they follow it. Each array has three entries a point. */
export interface Anchors {
  vertices: Uint32Array;
  weights: Float32Array;
  /** From the closest point on the triangle to the bound point, in the triangle's local frame. */
  offsets: Float32Array;
}

/** `touching` says where to look for each point's triangle, if not from the point itself. */
export function* anchorsOf(mesh: TriangleMesh, points: Float32Array, touching = points): Work<Anchors> {
  const { triangles, weights } = yield* closestPoints(mesh, touching);
  const vertices = new Uint32Array(points.length).map(
    (_, i) => mesh.indices[3 * triangles[Math.floor(i / 3)] + (i % 3)],
  );
  const anchors = { vertices, weights, offsets: new Float32Array(points.length) };
  const [spot, offset, axes] = [new Vector3(), new Vector3(), new Matrix3()];
  for (let index = 0; index < triangles.length; index++) {
    carry(anchors, index, mesh.positions, spot, axes);
    offset
      .fromArray(points, 3 * index)
      .sub(spot)
      .applyMatrix3(axes.transpose())
      .toArray(anchors.offsets, 3 * index);
  }
  return anchors;
}

const triangle = new Triangle();
const [along, across, normal] = [new Vector3(), new Vector3(), new Vector3()];

/** Sets where a point is and its triangle's axes, given the mesh's vertices at some time. Exact for rigid motion. */
export function carry(anchors: Anchors, index: number, positions: Float32Array, point: Vector3, axes: Matrix3): void {
  const { vertices, weights, offsets } = anchors;
  const at = 3 * index;
  const a = triangle.a.fromArray(positions, 3 * vertices[at]);
  const b = triangle.b.fromArray(positions, 3 * vertices[at + 1]);
  const c = triangle.c.fromArray(positions, 3 * vertices[at + 2]);
  along.subVectors(b, a).normalize();
  across.crossVectors(triangle.getNormal(normal), along);
  axes.set(along.x, across.x, normal.x, along.y, across.y, normal.y, along.z, across.z, normal.z);
  point.fromArray(offsets, at).applyMatrix3(axes);
  point
    .addScaledVector(a, weights[at])
    .addScaledVector(b, weights[at + 1])
    .addScaledVector(c, weights[at + 2]);
}
