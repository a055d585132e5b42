import { Vector3 } from 'three';
import type { Work } from '../work';
import type { Region } from './solid';

/** Voxels along a block's side: a row is the bits of one integer. */
const SIDE = 32;
export const BLOCK_VOXELS = SIDE * SIDE * SIDE;
/** Voxels along the side of the smallest cube that is classified as a whole. */
const CELL = 4;
/** How many blocks along each axis have distinct hash keys. */
const KEY_RANGE = 0x20000;

export interface Block {
  /** The lowest corner, in voxels. */
  x: number;
  y: number;
  z: number;
  /** A bit for each voxel that may still take a point. */
  free: Int32Array;
  /** A bit for each voxel known to be deep inside. */
  deep: Int32Array;
}

export const hasVoxel = (bits: Int32Array, voxel: number): boolean => ((bits[voxel >> 5] >>> (voxel & 31)) & 1) === 1;

const keyOf = (x: number, y: number, z: number): number => (x >> 5) + KEY_RANGE * ((y >> 5) + KEY_RANGE * (z >> 5));

/** Bits `first` to `last` of a row. */
const span = (first: number, last: number): number => (-1 >>> (31 - last + first)) << first;

/** The voxels of a solid that no point covers yet. Blocks exist only where the solid does. */
export class FreeSpace {
  readonly blocks: Block[] = [];
  private readonly blocksByKey = new Map<number, Block>();

  private constructor(
    private readonly origin: Vector3,
    private readonly voxelSize: number,
  ) {}

  /** Descends an octree, so that space away from the surface is classified in large pieces. */
  static *within(solid: Region, voxelSize: number, depth: number): Work<FreeSpace> {
    const space = new FreeSpace(solid.box.min, voxelSize);
    const centre = new Vector3();
    let rootSide = SIDE;
    while (rootSide * voxelSize < Math.max(...solid.box.getSize(centre))) rootSide *= 2;
    const pending = [{ x: 0, y: 0, z: 0, side: rootSide, deep: false }];
    let visited = 0;
    for (let cube = pending.pop(); cube; cube = pending.pop()) {
      if (++visited % 64 === 0) yield;
      const { x, y, z, side } = cube;
      const half = side / 2;
      space.toWorld(centre.set(x + half, y + half, z + half));
      const kind = cube.deep ? 'inside' : solid.classify(centre, half * voxelSize, depth);
      if (kind === 'outside') continue;
      const deep = kind === 'inside';
      if (side <= (deep ? SIDE : CELL)) space.open(x, y, z, side, deep);
      else {
        for (let i = 0; i < 8; i++) {
          pending.push({
            x: x + (i & 1) * half,
            y: y + ((i >> 1) & 1) * half,
            z: z + (i >> 2) * half,
            side: half,
            deep,
          });
        }
      }
    }
    return space;
  }

  /** Turns a place within a voxel, from 0 to 1 on each axis, into a position. */
  locate({ x, y, z }: Block, voxel: number, place: Vector3): Vector3 {
    place.set(place.x + x + (voxel & 31), place.y + y + ((voxel >> 5) & 31), place.z + z + (voxel >> 10));
    return this.toWorld(place);
  }

  /** Takes away the voxels whose centres lie in a ball. */
  cover(centre: Vector3, radius: number): void {
    const { origin, voxelSize } = this;
    const x = (centre.x - origin.x) / voxelSize - 0.5;
    const y = (centre.y - origin.y) / voxelSize - 0.5;
    const z = (centre.z - origin.z) / voxelSize - 0.5;
    const reach = radius / voxelSize;
    for (let k = firstBlock(z - reach); k <= z + reach; k += SIDE) {
      for (let j = firstBlock(y - reach); j <= y + reach; j += SIDE) {
        for (let i = firstBlock(x - reach); i <= x + reach; i += SIDE) {
          const block = this.blocksByKey.get(keyOf(i, j, k));
          if (block) clearBall(block.free, x - i, y - j, z - k, reach);
        }
      }
    }
  }

  private toWorld(voxels: Vector3): Vector3 {
    return voxels.multiplyScalar(this.voxelSize).add(this.origin);
  }

  private open(x: number, y: number, z: number, side: number, deep: boolean): void {
    let block = this.blocksByKey.get(keyOf(x, y, z));
    if (!block) {
      const rows = SIDE * SIDE;
      block = { x: x & -SIDE, y: y & -SIDE, z: z & -SIDE, free: new Int32Array(rows), deep: new Int32Array(rows) };
      this.blocksByKey.set(keyOf(x, y, z), block);
      this.blocks.push(block);
    }
    const bits = span(x - block.x, x - block.x + side - 1);
    for (let k = z - block.z; k < z - block.z + side; k++) {
      for (let j = y - block.y; j < y - block.y + side; j++) {
        block.free[k * SIDE + j] |= bits;
        if (deep) block.deep[k * SIDE + j] |= bits;
      }
    }
  }
}

function firstBlock(lowestVoxel: number): number {
  return Math.max(0, Math.ceil(lowestVoxel)) & -SIDE;
}

function clearBall(rows: Int32Array, x: number, y: number, z: number, radius: number): void {
  const firstJ = Math.max(0, Math.ceil(y - radius) | 0);
  const lastJ = Math.min(SIDE - 1, Math.floor(y + radius) | 0);
  const lastK = Math.min(SIDE - 1, Math.floor(z + radius) | 0);
  for (let k = Math.max(0, Math.ceil(z - radius) | 0); k <= lastK; k++) {
    for (let j = firstJ; j <= lastJ; j++) {
      const squared = radius * radius - (k - z) * (k - z) - (j - y) * (j - y);
      if (squared <= 0 || rows[k * SIDE + j] === 0) continue;
      const halfChord = Math.sqrt(squared);
      const first = Math.max(0, Math.ceil(x - halfChord) | 0);
      const last = Math.min(SIDE - 1, Math.floor(x + halfChord) | 0);
      if (first <= last) rows[k * SIDE + j] &= ~span(first, last);
    }
  }
}
