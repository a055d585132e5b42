/** What frames and checkpoints hold, inside their envelope. The arrays that come out are views of the parts. */
import type { SolverFrame } from '../../kernels/solver';
import { boxOf } from '../formats/arrays';
import type { Body } from './entry';
import type { Checkpoint } from './stepper';

/** What the solver decides. Colours and radii are added on reading, so that changing them keeps the bake. */
export interface StoredFrame extends SolverFrame {
  /** Births since the first frame that found their place taken. */
  culled: number;
  /** Particles removed since the first frame for having no room. */
  crushed: number;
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

export function packFrame({ cloth, culled, crushed, ...particles }: StoredFrame): Body<ArrayBufferView> {
  const box = new Float32Array(boxOf(particles.positions, Infinity));
  const columns = { ...particles, box, clothPositions: cloth.positions, clothVelocities: cloth.velocities };
  return { culled, crushed, parts: COLUMNS.map((column) => columns[column]) };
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
export function frameOf({ culled, crushed, parts }: Body<Uint8Array>): StoredFrame {
  const bytes = (column: Column): Uint8Array => parts[COLUMNS.indexOf(column)];
  const floats = (column: Column): Float32Array => {
    const { buffer, byteOffset, length } = bytes(column);
    return new Float32Array(buffer, byteOffset, length / 4);
  };
  const ids = bytes('ids');
  return {
    culled,
    crushed,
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

/** The numbers that a checkpoint holds for each trapped particle. */
const TRAPPED_NUMBERS = 6;

/** The solver's two buffers, then as float64 its origin and the trapped particles. */
export function packCheckpoint({
  culled,
  crushed,
  cloth,
  particles,
  origin,
  trapped,
}: Checkpoint): Body<ArrayBufferView> {
  const numbers = trapped.flatMap(({ id, material, birthTime, position }) => [id, material, birthTime, ...position]);
  const parts = [new Uint8Array(particles), new Uint8Array(cloth), new Float64Array(origin), new Float64Array(numbers)];
  return { culled, crushed, parts };
}

export function unpackCheckpoint({ culled, crushed, parts }: Body<Uint8Array>, index: number): Checkpoint | null {
  // The first release wrote only the solver's buffers.
  if (parts.length !== 2 && parts.length !== 4) return null;
  const [particles, cloth, ...rest] = parts.map((part) => part.slice().buffer);
  const [[x, y, z] = [0, 0, 0], numbers = []] = rest.map((buffer) => [...new Float64Array(buffer)]);
  const trapped = Array.from({ length: numbers.length / TRAPPED_NUMBERS }, (_, k) => {
    const [id, material, birthTime, ...position] = numbers.slice(TRAPPED_NUMBERS * k, TRAPPED_NUMBERS * (k + 1));
    return { id, material, birthTime, position };
  });
  return { index, culled, crushed, particles, cloth, origin: [x, y, z], trapped };
}
