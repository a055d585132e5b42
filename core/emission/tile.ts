import { Vector3 } from 'three';
import { Random } from '../numbers';
import { PointSet } from '../sampling/point-set';

/** In spacings. */
export const TILE_SIDE = 14;
const MIN_DISTANCE = 0.82;
/** Every slab this thin gets the same number of points, so that a stream cut from the tile does not pulse. */
const SLABS = 2 * TILE_SIDE;

let tile: Vector3[] | undefined;

/** A Poisson-disk cube that repeats without a seam, with exactly one point per spacing cubed. */
export function poissonTile(): Vector3[] {
  tile ??= throwDarts();
  return tile;
}

function throwDarts(): Vector3[] {
  const random = new Random(1);
  const count = TILE_SIDE ** 3;
  const images = new PointSet(MIN_DISTANCE, 27 * count);
  const points: Vector3[] = [];
  const shift = new Vector3();
  while (points.length < count) {
    const depth = ((points.length % SLABS) + random.next()) / SLABS;
    const point = new Vector3(random.next(), random.next(), depth).multiplyScalar(TILE_SIDE);
    if (images.hasPointNear(point)) continue;
    points.push(point);
    for (let n = 0; n < 27; n++) {
      shift.set((n % 3) - 1, (Math.floor(n / 3) % 3) - 1, Math.floor(n / 9) - 1);
      images.add(shift.multiplyScalar(TILE_SIDE).add(point));
    }
  }
  return points;
}
