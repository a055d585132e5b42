import type { Vector3 } from 'three';
import { hashOf, powerOfTwoFrom } from '../numbers';

/** Points in a spatial hash, which takes memory for the points and none for the space between them. */
export class PointSet {
  count = 0;
  /** x y z for each point, with room to spare. */
  positions = new Float32Array(0);
  private earlierInBucket = new Int32Array(0);
  private latestInBucket = new Int32Array(0);
  private readonly cellsPerUnit: number;

  constructor(
    readonly minDistance: number,
    expectedCount: number,
  ) {
    this.cellsPerUnit = 1 / (2 * minDistance);
    this.reserve(Math.ceil(1.1 * expectedCount) + 64);
  }

  add({ x, y, z }: Vector3): void {
    if (this.count === this.earlierInBucket.length) this.reserve(Math.ceil(1.5 * this.count));
    this.positions[3 * this.count] = x;
    this.positions[3 * this.count + 1] = y;
    this.positions[3 * this.count + 2] = z;
    this.link(this.count++);
  }

  hasPointNear({ x, y, z }: Vector3, radius = this.minDistance): boolean {
    const limit = radius * radius;
    const homeI = this.cellOf(x);
    const homeJ = this.cellOf(y);
    const homeK = this.cellOf(z);
    // Most candidates fail, and most often on a point of their own cell.
    if (this.cellHasPointNear(homeI, homeJ, homeK, x, y, z, limit)) return true;
    for (let k = this.cellOf(z - radius), lastK = this.cellOf(z + radius); k <= lastK; k++) {
      for (let j = this.cellOf(y - radius), lastJ = this.cellOf(y + radius); j <= lastJ; j++) {
        for (let i = this.cellOf(x - radius), lastI = this.cellOf(x + radius); i <= lastI; i++) {
          const isHome = i === homeI && j === homeJ && k === homeK;
          if (!isHome && this.cellHasPointNear(i, j, k, x, y, z, limit)) return true;
        }
      }
    }
    return false;
  }

  private cellHasPointNear(i: number, j: number, k: number, x: number, y: number, z: number, limit: number): boolean {
    const { positions, earlierInBucket } = this;
    for (let point = this.latestInBucket[this.bucketOf(i, j, k)]; point >= 0; point = earlierInBucket[point]) {
      const dx = positions[3 * point] - x;
      const dy = positions[3 * point + 1] - y;
      const dz = positions[3 * point + 2] - z;
      if (dx * dx + dy * dy + dz * dz <= limit) return true;
    }
    return false;
  }

  private cellOf(coordinate: number): number {
    return Math.floor(coordinate * this.cellsPerUnit) | 0;
  }

  /** Cells in a row get buckets in a row, for locality in the processor's cache. */
  private bucketOf(i: number, j: number, k: number): number {
    return (hashOf(0, j, k) + i) & (this.latestInBucket.length - 1);
  }

  private link(point: number): void {
    const { positions } = this;
    const at = 3 * point;
    const bucket = this.bucketOf(
      this.cellOf(positions[at]),
      this.cellOf(positions[at + 1]),
      this.cellOf(positions[at + 2]),
    );
    this.earlierInBucket[point] = this.latestInBucket[bucket];
    this.latestInBucket[bucket] = point;
  }

  private reserve(capacity: number): void {
    const positions = new Float32Array(3 * capacity);
    positions.set(this.positions);
    this.positions = positions;
    this.earlierInBucket = new Int32Array(capacity);
    this.latestInBucket = new Int32Array(powerOfTwoFrom(capacity)).fill(-1);
    for (let point = 0; point < this.count; point++) this.link(point);
  }
}

/** Candidates are tested as they will be stored, so that rounding cannot break a guarantee. */
export function roundToFloat32(point: Vector3): Vector3 {
  return point.set(Math.fround(point.x), Math.fround(point.y), Math.fround(point.z));
}
