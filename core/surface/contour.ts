import { triTable } from 'three/addons/objects/MarchingCubes.js';
import { SiltError } from '../errors';
import { counted } from '../wording';
import { inBatches, type Work } from '../work';
import { ABSENT } from './cell-table';
import { type DensityGrid, SIDE, sampleIndex } from './density-grid';

/** Closed, counter-clockwise seen from outside, in the field's coordinates. */
export interface Contour {
  positions: Float64Array;
  indices: Uint32Array;
}

const MAX_SURFACE_TRIANGLES = 30_000_000;

/** A cube's corners and edges in the order of the marching cubes table. An edge is its lower end, then its axis. */
const CORNERS = ['000', '100', '110', '010', '001', '101', '111', '011'].map((digits) => [...digits].map(Number));
const EDGES = ['0000', '1001', '0100', '0001', '0010', '1011', '0110', '0011', '0002', '1002', '1102', '0102'].map(
  (digits) => [...digits].map(Number),
);
const TABLE_ROW = 16;

/** A block's samples, with one more layer from the blocks above it. */
const PADDED = SIDE + 1;
const STRIDES = [1, PADDED, PADDED * PADDED];
const paddedIndex = (x: number, y: number, z: number): number => x + PADDED * (y + PADDED * z);
const CORNER_OFFSETS = Int32Array.from(CORNERS, ([x, y, z]) => paddedIndex(x, y, z));
/** Which of a block and the seven above it holds a padded sample. */
const holderOf = (x: number, y: number, z: number): number =>
  (x === SIDE ? 1 : 0) + (y === SIDE ? 2 : 0) + (z === SIDE ? 4 : 0);

/** Marching cubes: the surface on which the field equals `level`. */
export function* contourOf({ table, blocks }: DensityGrid, level: number): Work<Contour> {
  const positions: number[] = [];
  const triangles: Uint32Array[] = [];
  let cornerCount = 0;
  /** For each block with a crossing, one more than the vertex on each edge that starts in it. */
  const vertices: Uint32Array[] = new Array(blocks.length);
  const samples = new Float32Array(PADDED ** 3);
  const holders = new Int32Array(8);
  let origin = [0, 0, 0];

  const vertexOn = (x: number, y: number, z: number, axis: number): number => {
    const holder = holders[holderOf(x, y, z)];
    vertices[holder] ??= new Uint32Array(3 * SIDE ** 3);
    const edge = 3 * sampleIndex(x, y, z) + axis;
    if (vertices[holder][edge] === 0) {
      const [low, high] = [samples[paddedIndex(x, y, z)], samples[paddedIndex(x, y, z) + STRIDES[axis]]];
      vertices[holder][edge] = positions.push(origin[0] + x, origin[1] + y, origin[2] + z) / 3;
      positions[positions.length - 3 + axis] += (level - low) / (high - low);
    }
    return vertices[holder][edge] - 1;
  };

  yield* inBatches(blocks.length, 64, (block) => {
    const [blockX, blockY, blockZ] = table.cells.subarray(3 * block, 3 * block + 3);
    for (let n = 0; n < 8; n++) holders[n] = table.find(blockX + (n & 1), blockY + ((n >> 1) & 1), blockZ + (n >> 2));
    const inside = gatherSamples(samples, blocks, holders, level);
    if (inside === 0 || inside === samples.length) return;
    origin = [SIDE * blockX, SIDE * blockY, SIDE * blockZ];
    const corners: number[] = [];
    for (let z = 0; z < SIDE; z++) {
      for (let y = 0; y < SIDE; y++) {
        for (let x = 0; x < SIDE; x++) {
          let outside = 0;
          for (let corner = 0; corner < 8; corner++) {
            if (samples[paddedIndex(x, y, z) + CORNER_OFFSETS[corner]] < level) outside |= 1 << corner;
          }
          for (let entry = TABLE_ROW * outside; triTable[entry] >= 0; entry++) {
            const edge = EDGES[triTable[entry]];
            corners.push(vertexOn(x + edge[0], y + edge[1], z + edge[2], edge[3]));
          }
        }
      }
    }
    triangles.push(Uint32Array.from(corners));
    cornerCount += corners.length;
    if (cornerCount > 3 * MAX_SURFACE_TRIANGLES) {
      throw new SiltError(`The surface has over ${counted(MAX_SURFACE_TRIANGLES, 'triangle')}: raise its voxel size.`);
    }
  });

  const indices = new Uint32Array(cornerCount);
  triangles.reduce((filled, corners) => {
    indices.set(corners, filled);
    return filled + corners.length;
  }, 0);
  return { positions: Float64Array.from(positions), indices };
}

/** Returns how many are inside. */
function gatherSamples(samples: Float32Array, blocks: Float32Array[], holders: Int32Array, level: number): number {
  let inside = 0;
  for (let z = 0, at = 0; z < PADDED; z++) {
    for (let y = 0; y < PADDED; y++) {
      for (let x = 0; x < PADDED; x++, at++) {
        const holder = holders[holderOf(x, y, z)];
        samples[at] = holder === ABSENT ? 0 : blocks[holder][sampleIndex(x, y, z)];
        if (samples[at] >= level) inside++;
      }
    }
  }
  return inside;
}
