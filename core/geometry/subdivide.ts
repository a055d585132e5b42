/** Subdivision that keeps a mesh's polygons, vertex order and attributes as far as it can. */
import { Vector3 } from 'three';
import { type Attribute, allocateAttribute, selectElements, selectValues } from '../attributes/table';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { blendColors } from './color';
import type { Polygons, TriangleMesh } from './mesh';
import { normalizeAll } from './normals';
import { facesOfCorners, polygonsOf, sequence, valuesAtTriangleCorners } from './polygons';
import { refine } from './refine';
import { weldUvs } from './seams';

/** A vertex with at least this barycentric weight is taken to be the source's own. */
const AT_CORNER = 0.9999;

/** Where each corner of the subdivided mesh's polygons lies on the source. */
interface CornerOrigins {
  triangles: Uint32Array;
  /** Three barycentric weights for each corner. */
  weights: Float32Array;
}

/**
 * Welds a mesh and splits its edges as `refine` does. A face that was not split stays the polygon that it was, and any
 * other becomes its triangles, in its place in the order of faces. Point columns become corner columns, since welding
 * joins the two sides of a seam.
 */
export function* subdivide(source: TriangleMesh, longestEdge: number): Work<TriangleMesh> {
  const parents: number[] = [];
  const refined = yield* refine(source, longestEdge, (parent) => parents.push(parent));
  return yield* interpolateOnto(source, refined, parents, 'source');
}

/**
 * The second half of `subdivide`, for a mesh that is already refined. `parents` is the source triangle of each refined
 * one. The result numbers its vertices in the order of the source, or exactly as the refined mesh does.
 */
export function* interpolateOnto(
  source: TriangleMesh,
  refined: TriangleMesh,
  parents: number[],
  vertexOrder: 'source' | 'refined',
): Work<TriangleMesh> {
  const weights = new Float32Array(3 * refined.indices.length);
  const [origin, toB, toC, point] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
  const [normal, gradientB, gradientC] = [new Vector3(), new Vector3(), new Vector3()];
  yield* inBatches(parents.length, LIGHT_BATCH, (child) => {
    // The children of a triangle are mostly listed together, and share the gradients of its weights.
    if (child === 0 || parents[child] !== parents[child - 1]) {
      const first = 3 * parents[child];
      origin.fromArray(source.positions, 3 * source.indices[first]);
      toB.fromArray(source.positions, 3 * source.indices[first + 1]).sub(origin);
      toC.fromArray(source.positions, 3 * source.indices[first + 2]).sub(origin);
      normal.crossVectors(toB, toC).divideScalar(normal.lengthSq() || 1);
      gradientB.crossVectors(toC, normal);
      gradientC.crossVectors(normal, toB);
    }
    for (let at = 3 * child; at < 3 * child + 3; at++) {
      point.fromArray(refined.positions, 3 * refined.indices[at]).sub(origin);
      const b = point.dot(gradientB);
      const c = point.dot(gradientC);
      weights[3 * at] = 1 - b - c;
      weights[3 * at + 1] = b;
      weights[3 * at + 2] = c;
    }
  });
  const { positions, indices } = vertexOrder === 'source' ? inSourceOrder(source, refined, parents, weights) : refined;
  const { polygons, sourceFaces } = regroup(source, indices, parents, weights);
  const cornerCount = polygons.vertices.length;
  const origins = { triangles: new Uint32Array(cornerCount), weights: new Float32Array(3 * cornerCount) };
  yield* inBatches(indices.length, LIGHT_BATCH, (at) => {
    const corner = polygons.triangleCorners[at];
    origins.triangles[corner] = parents[Math.floor(at / 3)];
    for (let k = 0; k < 3; k++) origins.weights[3 * corner + k] = weights[3 * at + k];
  });
  const attributes: Attribute[] = [];
  for (const column of source.attributes ?? []) {
    const carried =
      column.domain === 'face' ? selectElements(column, sourceFaces) : yield* interpolate(source, column, origins);
    const isCornerUv = carried.role === 'uv' && carried.domain === 'corner';
    attributes.push(isCornerUv ? weldUvs(polygons.vertices, positions.length / 3, carried) : carried);
  }
  return { positions, indices, polygons, attributes };
}

/** Puts the vertices that the source had first, in its order, and those that splitting added after them. */
function inSourceOrder(
  source: TriangleMesh,
  mesh: TriangleMesh,
  parents: number[],
  weights: Float32Array,
): TriangleMesh {
  const count = mesh.positions.length / 3;
  const ranks = sequence(count).map((vertex) => source.positions.length / 3 + vertex);
  mesh.indices.forEach((vertex, at) => {
    const k = heaviestOf(weights, at);
    if (weights[3 * at + k] < AT_CORNER) return;
    ranks[vertex] = Math.min(ranks[vertex], source.indices[3 * parents[Math.floor(at / 3)] + k]);
  });
  const order = sequence(count).sort((a, b) => ranks[a] - ranks[b]);
  const renumbered = new Uint32Array(count);
  for (let i = 0; i < count; i++) renumbered[order[i]] = i;
  return {
    positions: selectValues(mesh.positions, 3, order),
    indices: mesh.indices.map((vertex) => renumbered[vertex]),
  };
}

/** The polygons of the subdivided mesh, and the face of the source that each came from. */
function regroup(
  source: TriangleMesh,
  indices: Uint32Array,
  parents: number[],
  weights: Float32Array,
): { polygons: Polygons; sourceFaces: Uint32Array } {
  const old = polygonsOf(source);
  const faceOfCorner = facesOfCorners(source);
  const faceOf = (triangle: number): number => faceOfCorner[old.triangleCorners[3 * triangle]];
  const childCounts = new Uint32Array(source.indices.length / 3);
  for (const parent of parents) childCounts[parent]++;
  const isSplit = new Uint8Array(old.counts.length);
  const childrenOfFace = new Uint32Array(old.counts.length);
  childCounts.forEach((count, triangle) => {
    if (count !== 1) isSplit[faceOf(triangle)] = 1;
    childrenOfFace[faceOf(triangle)] += count;
  });

  const counts: number[] = [];
  const sourceFaces: number[] = [];
  // For a split face, its next free corner. For a whole one, how far its corners have shifted.
  const places = new Int32Array(old.counts.length);
  let [oldEnd, end] = [0, 0];
  old.counts.forEach((count, face) => {
    places[face] = isSplit[face] ? end : end - oldEnd;
    for (let left = isSplit[face] ? childrenOfFace[face] : 1; left > 0; left--) {
      counts.push(isSplit[face] ? 3 : count);
      sourceFaces.push(face);
      end += counts[counts.length - 1];
    }
    oldEnd += count;
  });
  const vertices = new Uint32Array(end);
  const triangleCorners = indices.map((vertex, at) => {
    const parent = parents[Math.floor(at / 3)];
    const face = faceOf(parent);
    const corner = isSplit[face]
      ? places[face]++
      : places[face] + old.triangleCorners[3 * parent + heaviestOf(weights, at)];
    vertices[corner] = vertex;
    return corner;
  });
  return {
    polygons: { counts: new Uint32Array(counts), vertices, triangleCorners },
    sourceFaces: new Uint32Array(sourceFaces),
  };
}

/** Which of a point's three weights is the largest. */
function heaviestOf(weights: Float32Array, point: number): number {
  const at = 3 * point;
  const k = weights[at + 1] > weights[at] ? 1 : 0;
  return weights[at + 2] > weights[at + k] ? 2 : k;
}

function* interpolate(source: TriangleMesh, column: Attribute, { triangles, weights }: CornerOrigins): Work<Attribute> {
  const { width, role, storage } = column;
  const from = valuesAtTriangleCorners(source, column);
  const result = allocateAttribute({ ...column, domain: 'corner' }, triangles.length);
  const { values } = result;
  const blend = (corner: number): void => {
    values[corner] = blendColors(from, triangles[corner], weights, corner);
  };
  const pick = (corner: number): void => {
    const at = width * (3 * triangles[corner] + heaviestOf(weights, corner));
    for (let k = 0; k < width; k++) values[width * corner + k] = from[at + k];
  };
  const mix = (corner: number): void => {
    const a = weights[3 * corner];
    const b = weights[3 * corner + 1];
    const c = weights[3 * corner + 2];
    for (let k = 0, at = 3 * width * triangles[corner]; k < width; k++, at++)
      values[width * corner + k] = a * from[at] + b * from[at + width] + c * from[at + 2 * width];
  };
  const isPackedColor = role === 'color' && storage === 'uint32';
  yield* inBatches(triangles.length, LIGHT_BATCH, isPackedColor ? blend : role === 'category' ? pick : mix);
  if (role === 'normal') normalizeAll(values);
  return result;
}
