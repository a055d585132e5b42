/** Carries a mesh's polygons and attributes over to a subdivided copy of it. */
import { Triangle, Vector3 } from 'three';
import { type Attribute, allocateAttribute, selectElements } from '../attributes/table';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { blendColors } from './color';
import type { Polygons, TriangleMesh } from './mesh';
import { nearestSpots } from './nearest';
import { normalizeAll } from './normals';
import { facesOfCorners, polygonsOf, valuesAtTriangleCorners } from './polygons';

/** Where each corner of the subdivided mesh's polygons lies on the source. */
interface CornerOrigins {
  triangles: Uint32Array;
  /** Three barycentric weights for each corner. */
  weights: Float32Array;
}

/**
 * Each triangle of `fine` must lie within one of `source`. A face that was not split stays the polygon that it was, and
 * any other becomes its triangles, in its place in the order of faces. Point columns become corner columns, since
 * `fine` may be welded across seams.
 */
export function* transferAttributes(source: TriangleMesh, fine: TriangleMesh): Work<TriangleMesh> {
  const { positions, indices } = fine;
  if (!source.polygons && !source.attributes) return { positions, indices };
  const parents = yield* parentTrianglesOf(source, fine);
  const weights = new Float32Array(3 * indices.length);
  const [triangle, point, weight] = [new Triangle(), new Vector3(), new Vector3()];
  yield* inBatches(parents.length, LIGHT_BATCH, (child) => {
    const first = 3 * parents[child];
    triangle.a.fromArray(source.positions, 3 * source.indices[first]);
    triangle.b.fromArray(source.positions, 3 * source.indices[first + 1]);
    triangle.c.fromArray(source.positions, 3 * source.indices[first + 2]);
    for (let at = 3 * child; at < 3 * child + 3; at++) {
      point.fromArray(positions, 3 * indices[at]);
      (triangle.getBarycoord(point, weight) ?? weight.set(1, 0, 0)).toArray(weights, 3 * at);
    }
  });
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
    attributes.push(
      column.domain === 'face' ? selectElements(column, sourceFaces) : yield* interpolate(source, column, origins),
    );
  }
  return { positions, indices, polygons, attributes };
}

function* parentTrianglesOf(source: TriangleMesh, { positions, indices }: TriangleMesh): Work<Uint32Array> {
  const centers = new Float32Array(indices.length);
  for (let at = 0; at < indices.length; at++) {
    for (let axis = 0; axis < 3; axis++) centers[at - (at % 3) + axis] += positions[3 * indices[at] + axis] / 3;
  }
  return (yield* nearestSpots(source, centers)).triangles;
}

/** The polygons of the subdivided mesh, and the face of the source that each came from. */
function regroup(
  source: TriangleMesh,
  indices: Uint32Array,
  parents: Uint32Array,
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
    polygons: { counts: Uint32Array.from(counts), vertices, triangleCorners },
    sourceFaces: Uint32Array.from(sourceFaces),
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
  yield* inBatches(triangles.length, LIGHT_BATCH, (corner) => {
    for (let k = 0; k < width; k++) {
      const at = 3 * width * triangles[corner] + k;
      let value = 0;
      if (role === 'color' && storage === 'uint32') value = blendColors(from, triangles[corner], weights, corner);
      else if (role === 'category') value = from[at + width * heaviestOf(weights, corner)];
      else for (let i = 0; i < 3; i++) value += weights[3 * corner + i] * from[at + width * i];
      values[width * corner + k] = value;
    }
  });
  if (role === 'normal') normalizeAll(values);
  return result;
}
