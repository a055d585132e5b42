// Authored normals differ a little from the average of their faces'. Cloth bends but hardly stretches, so keeping that
// tilt is as good as transforming each normal by the deformation around it, and several times faster.
import { Triangle, Vector3 } from 'three';
import type { TriangleMesh } from '../geometry/mesh';
import { sequence } from '../geometry/polygons';
import { vertexNormals } from '../geometry/vertex-normals';

/** Normals that differ by less than this along every axis count as equal. Files round them to about four digits. */
export const NORMAL_TOLERANCE = 1e-3;

/** Returns a function from the positions of a mesh's vertices to their normals, which are `authored` at rest. */
export function tiltedNormals(rest: TriangleMesh, authored: Float32Array): (positions: Float32Array) => Float32Array {
  if (tiltedVertices(rest.indices, vertexNormals(rest.positions, rest.indices), authored).length === 0)
    return (positions) => vertexNormals(positions, rest.indices);

  const indices = facingAlong(rest, authored);
  const averages = vertexNormals(rest.positions, indices);
  const neighbours = tangentNeighbours({ positions: rest.positions, indices }, averages);
  const tilted = tiltedVertices(indices, averages, authored).filter((vertex) => neighbours[vertex] !== vertex);
  // A tilt is the authored normal's dot product with each of its vertex's axes, and a unit tilt gives that axis.
  const tilts = new Float32Array(3 * tilted.length);
  for (let axis = 0; axis < 3; axis++) {
    const turned = averages.slice();
    const unit = new Float32Array(tilts.length);
    for (let at = axis; at < unit.length; at += 3) unit[at] = 1;
    applyTilts(turned, rest.positions, tilted, neighbours, unit);
    for (let index = 0; index < tilted.length; index++) {
      for (let at = 3 * tilted[index]; at < 3 * tilted[index] + 3; at++)
        tilts[3 * index + axis] += turned[at] * authored[at];
    }
  }
  return (positions) => {
    const normals = vertexNormals(positions, indices);
    applyTilts(normals, positions, tilted, neighbours, tilts);
    return normals;
  };
}

/** The vertices that are in a triangle, and whose authored normal is not the average. */
function tiltedVertices(indices: Uint32Array, averages: Float32Array, authored: Float32Array): Uint32Array {
  const isUsed = new Uint8Array(averages.length / 3);
  for (let corner = 0; corner < indices.length; corner++) isUsed[indices[corner]] = 1;
  const differs = (at: number): boolean => Math.abs(averages[at] - authored[at]) >= NORMAL_TOLERANCE;
  const tilted: number[] = [];
  for (let vertex = 0, at = 0; vertex < isUsed.length; vertex++, at += 3)
    if (isUsed[vertex] && (differs(at) || differs(at + 1) || differs(at + 2))) tilted.push(vertex);
  return new Uint32Array(tilted);
}

/** Reverses the triangles that face away from their normals, so that a double-sided sheet does not average to zero. */
function facingAlong({ positions, indices }: TriangleMesh, normals: Float32Array): Uint32Array {
  const facing = indices.slice();
  const [triangle, behind] = [new Triangle(), new Vector3()];
  for (let at = 0; at < indices.length; at += 3) {
    triangle.a.fromArray(positions, 3 * indices[at]);
    triangle.b.fromArray(positions, 3 * indices[at + 1]);
    triangle.c.fromArray(positions, 3 * indices[at + 2]);
    if (!triangle.isFrontFacing(behind.fromArray(normals, 3 * indices[at]))) continue;
    facing[at + 1] = indices[at + 2];
    facing[at + 2] = indices[at + 1];
  }
  return facing;
}

/**
 * For each vertex, the neighbour that lies farthest from the line of its normal, and so gives the steadiest tangent. It
 * is the vertex itself if none lies off that line.
 */
function tangentNeighbours({ positions, indices }: TriangleMesh, normals: Float32Array): Uint32Array {
  const neighbours = sequence(normals.length / 3);
  const farthest = new Float32Array(neighbours.length);
  const [edge, other] = [new Vector3(), new Vector3()];
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner];
    const next = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    edge.fromArray(positions, 3 * next).sub(other.fromArray(positions, 3 * vertex));
    const distance = edge.cross(other.fromArray(normals, 3 * vertex)).lengthSq();
    if (distance <= farthest[vertex]) continue;
    farthest[vertex] = distance;
    neighbours[vertex] = next;
  }
  return neighbours;
}

/**
 * Replaces the average normal n of each tilted vertex by its tilt, whose axes are n, u and n × u. The tangent u is at
 * right angles to n and to the edge that leads to the vertex's neighbour.
 */
function applyTilts(
  normals: Float32Array,
  positions: Float32Array,
  tilted: Uint32Array,
  neighbours: Uint32Array,
  tilts: Float32Array,
): void {
  for (let index = 0; index < tilted.length; index++) {
    const at = 3 * tilted[index];
    const to = 3 * neighbours[tilted[index]];
    const nX = normals[at];
    const nY = normals[at + 1];
    const nZ = normals[at + 2];
    const edgeX = positions[to] - positions[at];
    const edgeY = positions[to + 1] - positions[at + 1];
    const edgeZ = positions[to + 2] - positions[at + 2];
    const uX = nY * edgeZ - nZ * edgeY;
    const uY = nZ * edgeX - nX * edgeZ;
    const uZ = nX * edgeY - nY * edgeX;
    const scale = 1 / Math.sqrt(uX * uX + uY * uY + uZ * uZ);
    // With no tangent, as where the faces have collapsed, the average stays.
    if (scale === Infinity) continue;
    const alongN = tilts[3 * index];
    const alongU = scale * tilts[3 * index + 1];
    const across = scale * tilts[3 * index + 2];
    normals[at] = alongN * nX + alongU * uX + across * (nY * uZ - nZ * uY);
    normals[at + 1] = alongN * nY + alongU * uY + across * (nZ * uX - nX * uZ);
    normals[at + 2] = alongN * nZ + alongU * uZ + across * (nX * uY - nY * uX);
  }
}
