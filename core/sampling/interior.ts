import { Vector3 } from 'three';
import type { Random } from '../numbers';
import { inBatches, type Work } from '../work';
import { BLOCK_VOXELS, FreeSpace, hasVoxel } from './free-space';
import { type PointSet, roundToFloat32 } from './point-set';
import type { Region } from './solid';

const VOXELS_PER_DISTANCE = 4;
const FIRST_ROUND = 32;
const ROUND_GROWTH = 1.4;

/**
 * Dart throwing: tries a random point in every voxel that no point covers, in random order, and keeps those at least
 * `depth` inside. All blocks advance together, in rounds of alternate direction, since a block that was filled first
 * would crowd its borders.
 */
export function* fillInterior(solid: Region, points: PointSet, depth: number, random: Random): Work<void> {
  const { minDistance } = points;
  const voxelSize = minDistance / VOXELS_PER_DISTANCE;
  // Closing every voxel whose centre is covered would favour the centres, and the grid would show in the points.
  const coverRadius = minDistance - voxelSize / 2;
  const space = yield* FreeSpace.within(solid, voxelSize, depth);
  const point = new Vector3();
  yield* inBatches(points.count, 1024, (i) => space.cover(point.fromArray(points.positions, 3 * i), coverRadius));

  const order = random.permutation(BLOCK_VOXELS);
  const shuffles = space.blocks.map(() => random.below(BLOCK_VOXELS));
  const throwDarts = (blockIndex: number, start: number, end: number): void => {
    const block = space.blocks[blockIndex];
    const shuffle = shuffles[blockIndex];
    const { free } = block;
    for (let turn = start; turn < end; turn++) {
      const voxel = order[turn] ^ shuffle;
      if (!hasVoxel(free, voxel)) continue;
      roundToFloat32(space.locate(block, voxel, point.set(random.next(), random.next(), random.next())));
      if (points.hasPointNear(point)) continue;
      const isDeep = hasVoxel(block.deep, voxel);
      // Nothing within `depth` of an outside point can be deep enough.
      if (!isDeep && !solid.contains(point)) space.cover(point, depth);
      else if (isDeep || !solid.isShallow(point, depth)) {
        points.add(point);
        space.cover(point, coverRadius);
      }
    }
  };
  const last = space.blocks.length - 1;
  for (let start = 0, backwards = false; start < BLOCK_VOXELS; backwards = !backwards) {
    const end = Math.min(BLOCK_VOXELS, Math.ceil(start * ROUND_GROWTH) + FIRST_ROUND);
    yield* inBatches(space.blocks.length, 1, (i) => throwDarts(backwards ? last - i : i, start, end));
    start = end;
  }
}
