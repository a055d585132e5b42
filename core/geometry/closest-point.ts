// three-mesh-bvh builds its tree faster, but its queries are slower, and there is one query for every particle.
import { Triangle, Vector3 } from 'three';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import type { TriangleMesh } from './mesh';

/** For each of some points, the closest point on a mesh. */
export interface SurfacePoints {
  triangles: Uint32Array;
  /** Three barycentric weights for each point. */
  weights: Float32Array;
}

const LEAF_SIZE = 4;
/**
 * The search accepts a point this many times as far as the nearest. Deep inside a body much of the surface is
 * about equally near, and telling which is nearest would take most of the time.
 */
const SLACK = 1.1;
const QUERY_BATCH = 256;
/**
 * Among long triangles that overlap, boxes rule out almost nothing. Once it has tested this many, a search accepts
 * the nearest so far. A clean mesh needs far fewer.
 */
const TESTS = { base: 1e7, perPoint: 500 };

export function* closestPoints(mesh: TriangleMesh, points: Float32Array): Work<SurfacePoints> {
  const { order, boxes } = yield* buildTree(mesh);
  const found = { triangles: new Uint32Array(points.length / 3), weights: new Float32Array(points.length) };
  const triangle = new Triangle();
  const [point, closest, weights] = [new Vector3(), new Vector3(), new Vector3()];
  let [nearest, nearestSquared] = [0, Infinity];
  let testsLeft = TESTS.base;

  const gapSquared = (node: number): number => {
    const at = 6 * node;
    const x = Math.max(boxes[at] - point.x, point.x - boxes[at + 3], 0);
    const y = Math.max(boxes[at + 1] - point.y, point.y - boxes[at + 4], 0);
    const z = Math.max(boxes[at + 2] - point.z, point.z - boxes[at + 5], 0);
    return SLACK ** 2 * (x * x + y * y + z * z);
  };
  const search = (node: number, start: number, end: number): void => {
    if (testsLeft <= 0) return;
    if (end - start <= LEAF_SIZE) {
      testsLeft -= end - start;
      for (let i = start; i < end; i++) {
        const squared = load(triangle, mesh, order[i]).closestPointToPoint(point, closest).distanceToSquared(point);
        if (squared < nearestSquared) [nearest, nearestSquared] = [order[i], squared];
      }
      return;
    }
    const middle = (start + end) >>> 1;
    const left = gapSquared(2 * node);
    const right = gapSquared(2 * node + 1);
    if (left <= right && left < nearestSquared) search(2 * node, start, middle);
    if (right < nearestSquared) search(2 * node + 1, middle, end);
    if (left > right && left < nearestSquared) search(2 * node, start, middle);
  };

  yield* inBatches(found.triangles.length, QUERY_BATCH, (index) => {
    point.fromArray(points, 3 * index);
    nearestSquared = Infinity;
    testsLeft += TESTS.perPoint;
    search(1, 0, order.length);
    load(triangle, mesh, nearest).closestPointToPoint(point, closest);
    found.triangles[index] = nearest;
    (triangle.getBarycoord(closest, weights) ?? weights.set(1, 0, 0)).toArray(found.weights, 3 * index);
  });
  return found;
}

function load(triangle: Triangle, { positions, indices }: TriangleMesh, index: number): Triangle {
  triangle.a.fromArray(positions, 3 * indices[3 * index]);
  triangle.b.fromArray(positions, 3 * indices[3 * index + 1]);
  triangle.c.fromArray(positions, 3 * indices[3 * index + 2]);
  return triangle;
}

/** A balanced tree of boxes. Node n has the children 2n and 2n + 1, which take half of its range of `order` each. */
function* buildTree(mesh: TriangleMesh): Work<{ order: Uint32Array; boxes: Float32Array }> {
  const { positions, indices } = mesh;
  const triangle = new Triangle();
  const centre = new Vector3();
  const centres = new Float32Array(indices.length);
  const kept: number[] = [];
  yield* inBatches(indices.length / 3, LIGHT_BATCH, (index) => {
    load(triangle, mesh, index)
      .getMidpoint(centre)
      .toArray(centres, 3 * index);
    // A degenerate triangle has no normal, so no point could be attached to it.
    if (triangle.getArea() > 1e-6 * triangle.a.distanceToSquared(triangle.b)) kept.push(index);
  });
  const order = Uint32Array.from(kept);
  const boxes = new Float32Array(12 * 2 ** Math.ceil(Math.log2(Math.max(order.length / LEAF_SIZE, 1))));
  const pending = [[1, 0, order.length]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, start, end] = next;
    const range = order.subarray(start, end);
    const box = boxes
      .subarray(6 * node, 6 * node + 6)
      .fill(Infinity, 0, 3)
      .fill(-Infinity, 3);
    for (const index of range) {
      for (let i = 0; i < 9; i++) {
        const value = positions[3 * indices[3 * index + Math.floor(i / 3)] + (i % 3)];
        box[i % 3] = Math.min(box[i % 3], value);
        box[3 + (i % 3)] = Math.max(box[3 + (i % 3)], value);
      }
    }
    if (range.length <= LEAF_SIZE) continue;
    const sides = [0, 1, 2].map((axis) => box[3 + axis] - box[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    range.sort((a, b) => centres[3 * a + axis] - centres[3 * b + axis]);
    const middle = (start + end) >>> 1;
    pending.push([2 * node, start, middle], [2 * node + 1, middle, end]);
    if (range.length > QUERY_BATCH) yield;
  }
  return { order, boxes };
}
