import { Groups, TripleIndex } from '../geometry/sets';
import { inBatches, LIGHT_BATCH, type Work } from '../work';

/** Half of the 26 cells around a cell, so that each pair of neighbouring cells is visited once. */
const FORWARD_NEIGHBOURS = Array.from({ length: 13 }, (_, k) => {
  const n = 14 + k;
  return [(n % 3) - 1, (Math.floor(n / 3) % 3) - 1, Math.floor(n / 9) - 1];
});
const CELL_BATCH = 1024;
const NONE = -1;

/** Single-linkage clustering: joins every two of the points, given as x y z triples, that are within `distance`. */
export function* pointClusters(points: Float32Array, distance: number): Work<Groups> {
  const count = points.length / 3;
  const cellAlong = (point: number, axis: number): number => Math.floor(points[3 * point + axis] / distance);
  const cells = new TripleIndex(count);
  const [firstInCell, nextInCell] = [new Int32Array(count).fill(NONE), new Int32Array(count)];
  yield* inBatches(count, LIGHT_BATCH, (point) => {
    const cell = cells.idOf(cellAlong(point, 0), cellAlong(point, 1), cellAlong(point, 2));
    nextInCell[point] = firstInCell[cell];
    firstInCell[cell] = point;
  });

  const clusters = new Groups(count);
  /** Joins `point` to those near it, from `first` to the end of that one's cell. */
  const link = (point: number, first: number): void => {
    for (let other = first; other !== NONE; other = nextInCell[other]) {
      const x = points[3 * point] - points[3 * other];
      const y = points[3 * point + 1] - points[3 * other + 1];
      const z = points[3 * point + 2] - points[3 * other + 2];
      if (x * x + y * y + z * z <= distance * distance) clusters.join(point, other);
    }
  };

  // Nearly every cell is a single cluster. Two such cells need no more tests once they are joined.
  const isOneCluster = new Uint8Array(cells.count).fill(1);
  yield* inBatches(cells.count, CELL_BATCH, (cell) => {
    const first = firstInCell[cell];
    for (let point = first; point !== NONE; point = nextInCell[point]) link(point, nextInCell[point]);
    for (let point = first; point !== NONE; point = nextInCell[point])
      if (clusters.rootOf(point) !== clusters.rootOf(first)) isOneCluster[cell] = 0;
  });
  yield* inBatches(cells.count, CELL_BATCH, (cell) => {
    const first = firstInCell[cell];
    const [i, j, k] = [cellAlong(first, 0), cellAlong(first, 1), cellAlong(first, 2)];
    for (const step of FORWARD_NEIGHBOURS) {
      const neighbour = cells.find(i + step[0], j + step[1], k + step[2]);
      if (neighbour === NONE) continue;
      const canStopEarly = isOneCluster[cell] && isOneCluster[neighbour];
      for (let point = first; point !== NONE; point = nextInCell[point]) {
        if (canStopEarly && clusters.rootOf(first) === clusters.rootOf(firstInCell[neighbour])) break;
        link(point, firstInCell[neighbour]);
      }
    }
  });
  return clusters;
}
