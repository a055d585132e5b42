import { SiltError } from '../errors';
import type { Blob } from './blob';
import { CellTable } from './cell-table';

const SHIFT = 3;
/** Samples along each side of a block. */
export const SIDE = 1 << SHIFT;
/** 2 GB of samples. */
const MAX_BLOCKS = 2 ** 20;

export const sampleIndex = (x: number, y: number, z: number): number =>
  (x & (SIDE - 1)) + SIDE * ((y & (SIDE - 1)) + SIDE * (z & (SIDE - 1)));

/**
 * The fraction of space that material fills, sampled at whole coordinates in the blocks that blobs reach. The grid is
 * fixed in the world, so what stands still keeps its mesh.
 */
export class DensityGrid {
  readonly table = new CellTable();
  readonly blocks: Float32Array[] = [];

  add(blob: Blob, volume: number): void {
    const { x, y, z, xx, yy, zz, xy, xz, yz, determinant } = blob;
    const minor = yy * zz - yz * yz;
    const height = blob.peakFor(volume);
    // Cut by a plane of z and then a line of y, the ellipsoid has these middles and squared half-widths.
    const [yPerZ, ySquared] = [yz / zz, minor / zz];
    const [xPerZ, xPerY, xSquared] = [xz / zz, (xy * zz - xz * yz) / minor, determinant / minor];
    const [overX, overY, overZ] = [1 / xSquared, 1 / ySquared, 1 / zz];
    const [reachX, reachY, reachZ] = [Math.sqrt(xx), Math.sqrt(yy), Math.sqrt(zz)];

    // The blocks start a sample early, since a cube belongs to the block of its lowest corner.
    for (let blockZ = Math.floor(z - reachZ) >> SHIFT; SIDE * blockZ <= z + reachZ; blockZ++) {
      for (let blockY = Math.floor(y - reachY) >> SHIFT; SIDE * blockY <= y + reachY; blockY++) {
        for (let blockX = Math.floor(x - reachX) >> SHIFT; SIDE * blockX <= x + reachX; blockX++) {
          const block = this.blockAt(blockX, blockY, blockZ);
          const lastK = Math.min(SIDE * blockZ + SIDE - 1, Math.floor(z + reachZ)) | 0;
          for (let k = Math.max(SIDE * blockZ, Math.ceil(z - reachZ)) | 0; k <= lastK; k++) {
            const inPlane = 1 - overZ * (k - z) * (k - z);
            if (inPlane <= 0) continue;
            const middleY = y + yPerZ * (k - z);
            const halfY = Math.sqrt(inPlane * ySquared);
            const lastJ = Math.min(SIDE * blockY + SIDE - 1, Math.floor(middleY + halfY)) | 0;
            for (let j = Math.max(SIDE * blockY, Math.ceil(middleY - halfY)) | 0; j <= lastJ; j++) {
              const inRow = inPlane - overY * (j - middleY) * (j - middleY);
              if (inRow <= 0) continue;
              const middleX = x + xPerZ * (k - z) + xPerY * (j - middleY) - SIDE * blockX;
              const halfX = Math.sqrt(inRow * xSquared);
              const row = sampleIndex(0, j, k);
              const lastI = Math.floor(middleX + halfX) | 0;
              for (let i = Math.max(0, Math.ceil(middleX - halfX) | 0); i <= lastI && i < SIDE; i++) {
                const nearness = inRow - overX * (i - middleX) * (i - middleX);
                block[row + i] += height * nearness * nearness * nearness;
              }
            }
          }
        }
      }
    }
  }

  private blockAt(x: number, y: number, z: number): Float32Array {
    const index = this.table.add(x, y, z);
    if (index === MAX_BLOCKS)
      throw new SiltError('The surface is too large to mesh this finely: raise its voxel size.');
    if (index === this.blocks.length) this.blocks.push(new Float32Array(SIDE ** 3));
    return this.blocks[index];
  }
}
