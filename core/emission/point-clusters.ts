import { Groups, TripleIndex } from '../geometry/sets';
import { inBatches, LIGHT_BATCH, type Work } from '../work';

const NONE = -1;
/** Cells are stored in blocks of 4 × 4 × 4, so that most neighbours are found nearby in memory and without hashing. */
const BLOCK_CELLS = 64;
const BLOCK_BATCH = 32;

const cellInBlock = (i: number, j: number, k: number): number => (i & 3) + 4 * (j & 3) + 16 * (k & 3);

/** The steps to the 27 cells around a cell, or to the 27 blocks around a block. The middle one is no step. */
const STEPS = Array.from({ length: 27 }, (_, n) => [(n % 3) - 1, (Math.floor(n / 3) % 3) - 1, Math.floor(n / 9) - 1]);

/** For each cell of a block, half of its 26 neighbours, so that each pair of cells comes up once. `step` indexes `STEPS`. */
const NEIGHBOURS = Array.from({ length: BLOCK_CELLS }, (_, cell) =>
  STEPS.slice(14).map(([x, y, z]) => {
    const [i, j, k] = [(cell & 3) + x, ((cell >> 2) & 3) + y, (cell >> 4) + z];
    return { step: 13 + (i >> 2) + 3 * (j >> 2) + 9 * (k >> 2), cell: cellInBlock(i, j, k) };
  }),
);

/** A sparse grid with its points sorted by cell. */
interface PointGrid {
  blocks: TripleIndex;
  /** Three for each block. */
  blockCoordinates: number[];
  /** The slot at which each cell's points start, and then the number of points. */
  cellStarts: Uint32Array;
  /** The position in each slot, and the slot of each point. */
  sorted: Float32Array;
  slots: Uint32Array;
}

function* gridOf(points: Float32Array, cellSize: number): Work<PointGrid> {
  const count = points.length / 3;
  const blocks = new TripleIndex(count);
  const blockCoordinates: number[] = [];
  const cellOfPoint = new Uint32Array(count);
  yield* inBatches(count, LIGHT_BATCH, (point) => {
    const i = Math.floor(points[3 * point] / cellSize);
    const j = Math.floor(points[3 * point + 1] / cellSize);
    const k = Math.floor(points[3 * point + 2] / cellSize);
    const block = blocks.idOf(i >> 2, j >> 2, k >> 2);
    if (3 * block === blockCoordinates.length) blockCoordinates.push(i >> 2, j >> 2, k >> 2);
    cellOfPoint[point] = BLOCK_CELLS * block + cellInBlock(i, j, k);
  });
  const cellStarts = new Uint32Array(BLOCK_CELLS * blocks.count + 1);
  for (let point = 0; point < count; point++) cellStarts[cellOfPoint[point]]++;
  for (let cell = 1; cell < cellStarts.length; cell++) cellStarts[cell] += cellStarts[cell - 1];
  const [slots, sorted] = [new Uint32Array(count), new Float32Array(points.length)];
  yield* inBatches(count, LIGHT_BATCH, (point) => {
    const slot = --cellStarts[cellOfPoint[point]];
    slots[point] = slot;
    for (let axis = 0; axis < 3; axis++) sorted[3 * slot + axis] = points[3 * point + axis];
  });
  return { blocks, blockCoordinates, cellStarts, sorted, slots };
}

/**
 * Single-linkage clustering of x y z triples: two points within `distance` of each other are in one cluster. Gives each
 * point's cluster, numbered from 0 in order of first appearance.
 */
export function* pointClusters(points: Float32Array, distance: number): Work<Uint32Array> {
  const { blocks, blockCoordinates, cellStarts, sorted, slots } = yield* gridOf(points, distance);
  const clusters = new Groups(slots.length);
  const joinNear = (slot: number, start: number, end: number): void => {
    for (let other = start; other < end; other++) {
      const x = sorted[3 * slot] - sorted[3 * other];
      const y = sorted[3 * slot + 1] - sorted[3 * other + 1];
      const z = sorted[3 * slot + 2] - sorted[3 * other + 2];
      if (x * x + y * y + z * z <= distance * distance) clusters.join(slot, other);
    }
  };

  // Nearly every cell is a single cluster. Two such cells need no more tests once they are joined.
  const isOneCluster = new Uint8Array(cellStarts.length - 1).fill(1);
  yield* inBatches(isOneCluster.length, LIGHT_BATCH, (cell) => {
    const start = cellStarts[cell];
    const end = cellStarts[cell + 1];
    for (let slot = start; slot < end; slot++) joinNear(slot, slot + 1, end);
    for (let slot = start; slot < end; slot++) if (clusters.rootOf(slot) !== start) isOneCluster[cell] = 0;
  });
  const joinCells = (a: number, b: number): void => {
    const start = cellStarts[b];
    const end = cellStarts[b + 1];
    const canStopEarly = isOneCluster[a] && isOneCluster[b];
    for (let slot = cellStarts[a]; slot < cellStarts[a + 1] && start < end; slot++) {
      if (canStopEarly && clusters.rootOf(slot) === clusters.rootOf(start)) return;
      joinNear(slot, start, end);
    }
  };

  yield* inBatches(blocks.count, BLOCK_BATCH, (block) => {
    const [i, j, k] = blockCoordinates.slice(3 * block, 3 * block + 3);
    const around = STEPS.map(([x, y, z]) => blocks.find(i + x, j + y, k + z));
    for (let own = 0; own < BLOCK_CELLS; own++) {
      const home = BLOCK_CELLS * block + own;
      if (cellStarts[home] === cellStarts[home + 1]) continue;
      for (const { step, cell } of NEIGHBOURS[own])
        if (around[step] !== NONE) joinCells(home, BLOCK_CELLS * around[step] + cell);
    }
  });
  return numberedByGroup(slots, clusters);
}

/** Replaces each member by the number of its group, counted from 0 in order of first appearance. */
export function numberedByGroup(members: Uint32Array, groups: Groups): Uint32Array {
  const numbers = new Int32Array(members.length).fill(NONE);
  let count = 0;
  for (let index = 0; index < members.length; index++) {
    const root = groups.rootOf(members[index]);
    if (numbers[root] === NONE) numbers[root] = count++;
    members[index] = numbers[root];
  }
  return members;
}
