import { Vector3 } from 'three';
import { BLOCK_VOXELS, FreeSpace, hasVoxel } from './free-space';
import type { Random } from './numbers';
import { type PointSet, roundToFloat32 } from './point-set';
import type { Solid } from './solid';
import { inBatches, type Work } from './work';

const VOXELS_PER_DISTANCE = 4;
const FIRST_ROUND = 32;
const ROUND_GROWTH = 1.4;
const TRIES_PER_VOXEL = 2;

/**
 * Throws darts at every voxel that no point covers, in random order, and keeps those at least `depth` inside.
 * All blocks advance together in rounds: one filled before its neighbours would crowd its own borders.
 */
export function* fillInterior(solid: Solid, points: PointSet, depth: number, random: Random): Work<void> {
  const { minDistance } = points;
  const space = yield* FreeSpace.within(solid, minDistance / VOXELS_PER_DISTANCE, depth);
  const point = new Vector3();
  yield* inBatches(points.count, 1024, (i) => space.cover(point.fromArray(points.positions, 3 * i), minDistance));

  const order = random.permutation(BLOCK_VOXELS);
  const shuffles = space.blocks.map(() => random.below(BLOCK_VOXELS));
  const throwDarts = (blockIndex: number, start: number, end: number): void => {
    const block = space.blocks[blockIndex];
    const shuffle = shuffles[blockIndex];
    const { free } = block;
    for (let turn = start; turn < end; turn++) {
      const voxel = order[turn] ^ shuffle;
      for (let tries = 0; tries < TRIES_PER_VOXEL && hasVoxel(free, voxel); tries++) {
        roundToFloat32(space.locate(block, voxel, point.set(random.next(), random.next(), random.next())));
        if (points.hasPointNear(point)) continue;
        const isDeep = hasVoxel(block.deep, voxel);
        // Nothing within `depth` of an outside point can be deep enough.
        if (!isDeep && !solid.contains(point)) space.cover(point, depth);
        else if (isDeep || !solid.isShallow(point, depth)) {
          points.add(point);
          space.cover(point, minDistance);
        }
      }
    }
  };
  for (let start = 0; start < BLOCK_VOXELS; ) {
    const end = Math.min(BLOCK_VOXELS, Math.ceil(start * ROUND_GROWTH) + FIRST_ROUND);
    yield* inBatches(space.blocks.length, 1, (blockIndex) => throwDarts(blockIndex, start, end));
    start = end;
  }
}
