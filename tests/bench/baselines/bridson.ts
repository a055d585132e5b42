import { Vector3 } from 'three';
import { Random } from '../../../core/numbers';
import type { Solid } from '../../../core/sampling/solid';

const TRIES = 30;

/** Offsets to the cells that can hold a point within the distance, nearest first, since most candidates fail early. */
function offsetsAround(columns: number, rows: number) {
  const cells = Array.from({ length: 125 }, (_, n) => [
    (n % 5) - 2,
    (Math.floor(n / 5) % 5) - 2,
    Math.floor(n / 25) - 2,
  ]);
  const near = cells.filter((cell) => cell.some((step) => Math.abs(step) < 2));
  near.sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  return Int32Array.from(near, ([i, j, k]) => i + columns * (j + rows * k));
}

/**
 * Bridson 2007, on a dense grid, with Silt's own inside test. It asks that of every candidate, or, if `isLazy`, only
 * of those that have room.
 */
export function bridson(solid: Solid, distance: number, isLazy: boolean): Float32Array {
  const random = new Random(1);
  const cell = distance / Math.sqrt(3);
  const low = solid.box.min.clone().subScalar(3 * cell);
  const [columns, rows, layers] = solid.box.getSize(new Vector3()).divideScalar(cell).ceil().addScalar(6);
  const grid = new Int32Array(columns * rows * layers).fill(-1);
  const offsets = offsetsAround(columns, rows);
  const points = new Float32Array(Math.ceil(grid.length / 2) * 3);
  const active: number[] = [];
  let count = 0;

  const cellOf = ({ x, y, z }: Vector3) =>
    (((x - low.x) / cell) | 0) + columns * ((((y - low.y) / cell) | 0) + rows * (((z - low.z) / cell) | 0));
  const hasRoom = (point: Vector3) => {
    const home = cellOf(point);
    for (let n = 0; n < offsets.length; n++) {
      const at = grid[home + offsets[n]];
      if (at < 0) continue;
      const squared = (points[at] - point.x) ** 2 + (points[at + 1] - point.y) ** 2 + (points[at + 2] - point.z) ** 2;
      if (squared < distance * distance) return false;
    }
    return true;
  };
  const add = (point: Vector3) => {
    point.toArray(points, 3 * count);
    grid[cellOf(point)] = 3 * count;
    active.push(3 * count++);
  };
  const fits = isLazy
    ? (point: Vector3) => solid.box.containsPoint(point) && hasRoom(point) && solid.contains(point)
    : (point: Vector3) => solid.contains(point) && hasRoom(point);

  const [candidate, centre] = [new Vector3(), new Vector3()];
  do
    solid.box
      .getSize(candidate)
      .multiply(centre.set(random.next(), random.next(), random.next()))
      .add(solid.box.min);
  while (!solid.contains(candidate));
  add(candidate);
  while (active.length > 0) {
    const turn = random.below(active.length);
    centre.fromArray(points, active[turn]);
    let tries = 0;
    for (; tries < TRIES; tries++) {
      do candidate.set(4 * random.next() - 2, 4 * random.next() - 2, 4 * random.next() - 2);
      while (candidate.lengthSq() < 1 || candidate.lengthSq() > 4);
      if (fits(candidate.multiplyScalar(distance).add(centre))) break;
    }
    if (tries < TRIES) add(candidate);
    else {
      active[turn] = active[active.length - 1];
      active.pop();
    }
  }
  return points.slice(0, 3 * count);
}
