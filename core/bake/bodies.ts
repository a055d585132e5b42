/** What frames and checkpoints hold, inside their envelope. The arrays that come out are views of the parts. */
import type { SolverFrame } from '../../kernels/solver';
import { boxOf } from '../formats/arrays';
import type { Body } from './entry';
import type { Checkpoint } from './stepper';

/** What the solver decides. Colours and radii are added on reading, so that changing them keeps the bake. */
export interface StoredFrame extends SolverFrame {
  /** Births since the first frame that found their place taken. */
  culled: number;
}

/** A frame's parts in order, with the bytes that each takes for a particle, and then for a cloth vertex. */
const PARTICLE_BYTES = {
  ids: 4,
  materials: 1,
  positions: 12,
  velocities: 12,
  birthTimes: 4,
  stresses: 4,
  plasticStrains: 4,
};
const VERTEX_BYTES = { clothPositions: 12, clothVelocities: 12 };
/** The last part is the box around the particles, which every export would otherwise work out. */
const BOX_BYTES = 24;

const sumOf = (sizes: Record<string, number>): number => Object.values(sizes).reduce((sum, size) => sum + size);
export const FRAME_BYTES = { particle: sumOf(PARTICLE_BYTES), clothVertex: sumOf(VERTEX_BYTES) };

export type Column = keyof typeof PARTICLE_BYTES | keyof typeof VERTEX_BYTES | 'box';
export const COLUMNS = [...Object.keys({ ...PARTICLE_BYTES, ...VERTEX_BYTES }), 'box'] as Column[];

export function packFrame({ cloth, culled, ...particles }: StoredFrame): Body<ArrayBufferView> {
  const box = new Float32Array(boxOf(particles.positions, Infinity));
  const columns = { ...particles, box, clothPositions: cloth.positions, clothVelocities: cloth.velocities };
  return { culled, parts: COLUMNS.map((column) => columns[column]) };
}

/** True if the parts are as long as those of some number of particles and cloth vertices. */
export function fitsFrame({ parts }: Body<{ byteLength: number }>): boolean {
  if (parts.length !== COLUMNS.length || parts.at(-1)?.byteLength !== BOX_BYTES) return false;
  const lengthOf = (column: string): number => parts[COLUMNS.indexOf(column as Column)].byteLength;
  return [PARTICLE_BYTES, VERTEX_BYTES].every((sizes) => {
    const counts = Object.entries(sizes).map(([column, size]) => lengthOf(column) / size);
    return counts.every((count) => Number.isInteger(count) && count === counts[0]);
  });
}

export function unpackFrame(body: Body<Uint8Array>): StoredFrame | null {
  return fitsFrame(body) ? frameOf(body) : null;
}

/** Checks nothing, so a part that was not read may be left empty. */
export function frameOf({ culled, parts }: Body<Uint8Array>): StoredFrame {
  const bytes = (column: Column): Uint8Array => parts[COLUMNS.indexOf(column)];
  const floats = (column: Column): Float32Array => {
    const { buffer, byteOffset, length } = bytes(column);
    return new Float32Array(buffer, byteOffset, length / 4);
  };
  const ids = bytes('ids');
  return {
    culled,
    ids: new Uint32Array(ids.buffer, ids.byteOffset, ids.length / 4),
    materials: bytes('materials'),
    positions: floats('positions'),
    velocities: floats('velocities'),
    birthTimes: floats('birthTimes'),
    stresses: floats('stresses'),
    plasticStrains: floats('plasticStrains'),
    cloth: { positions: floats('clothPositions'), velocities: floats('clothVelocities') },
  };
}

export function packCheckpoint({ culled, cloth, particles }: Checkpoint): Body<ArrayBufferView> {
  return { culled, parts: [new Uint8Array(particles), new Uint8Array(cloth)] };
}

export function unpackCheckpoint({ culled, parts }: Body<Uint8Array>, index: number): Checkpoint | null {
  if (parts.length !== 2) return null;
  const [particles, cloth] = parts.map((part) => part.slice().buffer);
  return { index, culled, particles, cloth };
}
