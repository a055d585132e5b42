import { Box3, Triangle, Vector3 } from 'three';
import { crossTriangle, loadTriangle, type OnHit, type Soup } from '../geometry/triangles';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { Budget, COST } from './budget';

const LEAF_SIZE = 4;
/** Along no axis or diagonal, so that a ray does not run through the edges of a regular mesh. */
const OBLIQUE = new Vector3(0.1372549, 0.2113249, 0.9677312).normalize();

/**
 * A bounding-box hierarchy. Nodes are stored depth first, so a walk needs no stack: it steps to the next node to
 * descend, or to `skips[node]` to skip a subtree. A node holds the triangles from its start to its skip's start.
 */
export class TriangleTree {
  private readonly triangle = new Triangle();
  private readonly nearest = new Vector3();
  private crossings = 0;
  private readonly countCrossing: OnHit = (distance, side) => {
    if (distance > 0) this.crossings += side;
  };

  private constructor(
    /** In the order of the leaves, so neighbours in the array are near in space. */
    readonly soup: Soup,
    readonly starts: Uint32Array,
    readonly skips: Uint32Array,
    /** Lowest x y z, then highest, for each node. */
    readonly boxes: Float32Array,
    /** Every query is charged to it. */
    readonly budget: Budget,
  ) {}

  static *build(unsorted: Soup, budget = new Budget()): Work<TriangleTree> {
    const { order, starts, skips } = yield* partition(unsorted);
    const soup = new Float32Array(unsorted.length);
    yield* inBatches(order.length, LIGHT_BATCH, (index) => {
      for (let i = 0; i < 9; i++) soup[9 * index + i] = unsorted[9 * order[index] + i];
    });
    const boxes = new Float32Array(6 * skips.length);
    const box = new Box3();
    const corner = new Vector3();
    const include = (points: Float32Array, start: number, end: number): void => {
      for (let at = start; at < end; at += 3) box.expandByPoint(corner.fromArray(points, at));
    };
    yield* inBatches(skips.length, LIGHT_BATCH, (fromLast) => {
      const node = skips.length - 1 - fromLast;
      box.makeEmpty();
      include(soup, 9 * starts[node], 9 * starts[node + 1]);
      for (let child = node + 1; child < skips[node]; child = skips[child]) include(boxes, 6 * child, 6 * child + 6);
      box.min.toArray(boxes, 6 * node);
      box.max.toArray(boxes, 6 * node + 3);
    });
    return new TriangleTree(soup, starts, skips, boxes, budget);
  }

  /** Exits minus entries along a ray: the winding number, if the triangles make closed surfaces. */
  crossingsFrom(point: Vector3): number {
    this.crossings = 0;
    this.cast(point, OBLIQUE, 0, Infinity, this.countCrossing);
    return this.crossings;
  }

  /** Reports, in no order, every crossing between two distances along a line, and perhaps some beyond them. */
  cast(origin: Vector3, direction: Vector3, from: number, to: number, onHit: OnHit): void {
    const { soup, starts, skips, boxes } = this;
    const { x, y, z } = origin;
    // A zero would give 0 times infinity on a box's face.
    const perX = 1 / (direction.x || 1e-30);
    const perY = 1 / (direction.y || 1e-30);
    const perZ = 1 / (direction.z || 1e-30);
    const nearX = perX < 0 ? 3 : 0;
    const nearY = perY < 0 ? 4 : 1;
    const nearZ = perZ < 0 ? 5 : 2;
    let cost = 0;
    for (let node = 0; node < skips.length; cost += COST.box) {
      const at = 6 * node;
      const enterX = (boxes[at + nearX] - x) * perX;
      const enterY = (boxes[at + nearY] - y) * perY;
      const enterZ = (boxes[at + nearZ] - z) * perZ;
      const leaveX = (boxes[at + 3 - nearX] - x) * perX;
      const leaveY = (boxes[at + 5 - nearY] - y) * perY;
      const leaveZ = (boxes[at + 7 - nearZ] - z) * perZ;
      if (Math.max(enterX, enterY, enterZ, from) > Math.min(leaveX, leaveY, leaveZ, to)) {
        node = skips[node];
        continue;
      }
      for (let index = starts[node]; index < starts[node + 1]; index++) {
        crossTriangle(soup, index, origin, direction, onHit);
        cost += COST.crossing;
      }
      node++;
    }
    this.budget.spend(cost);
  }

  /** Whether a triangle comes within `radius` of a point, and `counts` accepts its closest point. */
  comesWithin(point: Vector3, radius: number, counts?: (nearest: Vector3) => boolean): boolean {
    const { soup, starts, skips, boxes, triangle, nearest } = this;
    const { x, y, z } = point;
    const limit = radius * radius;
    let cost = 0;
    let isFound = false;
    for (let node = 0; node < skips.length && !isFound; cost += COST.box) {
      const at = 6 * node;
      const gapX = Math.max(boxes[at] - x, x - boxes[at + 3], 0);
      const gapY = Math.max(boxes[at + 1] - y, y - boxes[at + 4], 0);
      const gapZ = Math.max(boxes[at + 2] - z, z - boxes[at + 5], 0);
      if (gapX * gapX + gapY * gapY + gapZ * gapZ >= limit) {
        node = skips[node];
        continue;
      }
      for (let index = starts[node]; index < starts[node + 1] && !isFound; index++) {
        loadTriangle(soup, index, triangle).closestPointToPoint(point, nearest);
        isFound = nearest.distanceToSquared(point) < limit && (!counts || counts(nearest));
        cost += COST.nearestSpot;
      }
      node++;
    }
    this.budget.spend(cost);
    return isFound;
  }
}

function* partition(soup: Soup): Work<{ order: Uint32Array; starts: Uint32Array; skips: Uint32Array }> {
  const count = soup.length / 9;
  const order = new Uint32Array(count);
  const centres = new Float32Array(3 * count);
  yield* inBatches(count, LIGHT_BATCH, (index) => {
    order[index] = index;
    for (let axis = 0; axis < 3; axis++) {
      const at = 9 * index + axis;
      centres[3 * index + axis] =
        (Math.min(soup[at], soup[at + 3], soup[at + 6]) + Math.max(soup[at], soup[at + 3], soup[at + 6])) / 2;
    }
  });
  const starts = new Uint32Array(2 * count + 1);
  const ends = new Uint32Array(2 * count);
  const pending = count > 0 ? [[0, count]] : [];
  let nodeCount = 0;
  for (let range = pending.pop(); range; range = pending.pop()) {
    const [start, end] = range;
    starts[nodeCount] = start;
    ends[nodeCount++] = end;
    if (end - start <= LEAF_SIZE) continue;
    const middle = split(order, start, end, centres);
    pending.push([middle, end], [start, middle]);
    if (end - start > 64) yield;
  }
  starts[nodeCount] = count;
  const skips = new Uint32Array(nodeCount);
  for (let node = nodeCount - 1; node >= 0; node--) {
    skips[node] = ends[node] - starts[node] <= LEAF_SIZE ? node + 1 : skips[skips[node + 1]];
  }
  return { order, starts: starts.slice(0, nodeCount + 1), skips };
}

/** Splits a range at the middle of its longest side, and returns where the second half starts. */
function split(order: Uint32Array, start: number, end: number, centres: Float32Array): number {
  let longest = -1;
  let splitAxis = 0;
  let plane = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      low = Math.min(low, centres[3 * order[i] + axis]);
      high = Math.max(high, centres[3 * order[i] + axis]);
    }
    if (high - low <= longest) continue;
    longest = high - low;
    splitAxis = axis;
    plane = (low + high) / 2;
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const index = order[i];
    if (centres[3 * index + splitAxis] >= plane) continue;
    order[i] = order[middle];
    order[middle++] = index;
  }
  return middle > start && middle < end ? middle : (start + end) >>> 1;
}
