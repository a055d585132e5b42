/** What frames and checkpoints hold, inside their envelope. The arrays that come out are views of the entry. */
import type { SolverFrame } from '../../kernels/solver';
import type { Checkpoint } from './stepper';

/** What the solver decides. Colours and radii are added on reading, so that changing them keeps the bake. */
export interface StoredFrame extends SolverFrame {
  /** Births since the first frame that found their place taken. */
  culled: number;
}

const COUNTS_BYTES = 12;
const PARTICLE_BYTES = 41;
const VERTEX_BYTES = 24;

function countsOf(body: Uint8Array): Uint32Array | null {
  return body.length < COUNTS_BYTES ? null : new Uint32Array(body.buffer, body.byteOffset, COUNTS_BYTES / 4);
}

export function packFrame({ cloth, ...frame }: StoredFrame): ArrayBufferView[] {
  return [
    Uint32Array.of(frame.ids.length, cloth.positions.length / 3, frame.culled),
    frame.positions,
    frame.velocities,
    frame.birthTimes,
    frame.stresses,
    frame.plasticStrains,
    cloth.positions,
    cloth.velocities,
    frame.ids,
    frame.materials,
  ];
}

/** Null if the counts do not account for the body exactly. */
export function unpackFrame(body: Uint8Array): StoredFrame | null {
  const [count = 0, vertices = 0, culled = 0] = countsOf(body) ?? [];
  if (body.length !== COUNTS_BYTES + count * PARTICLE_BYTES + vertices * VERTEX_BYTES) return null;
  let offset = body.byteOffset + COUNTS_BYTES;
  const floats = (length: number): Float32Array => {
    offset += 4 * length;
    return new Float32Array(body.buffer, offset - 4 * length, length);
  };
  return {
    culled,
    positions: floats(3 * count),
    velocities: floats(3 * count),
    birthTimes: floats(count),
    stresses: floats(count),
    plasticStrains: floats(count),
    cloth: { positions: floats(3 * vertices), velocities: floats(3 * vertices) },
    ids: new Uint32Array(body.buffer, offset, count),
    materials: new Uint8Array(body.buffer, offset + 4 * count, count),
  };
}

export function packCheckpoint({ culled, cloth, particles }: Checkpoint): ArrayBufferView[] {
  const counts = Uint32Array.of(particles.byteLength, cloth.byteLength, culled);
  return [counts, new Uint8Array(particles), new Uint8Array(cloth)];
}

export function unpackCheckpoint(body: Uint8Array, index: number): Checkpoint | null {
  const [particleBytes = 0, clothBytes = 0, culled = 0] = countsOf(body) ?? [];
  const split = COUNTS_BYTES + particleBytes;
  if (body.length !== split + clothBytes) return null;
  return { index, culled, particles: body.slice(COUNTS_BYTES, split).buffer, cloth: body.slice(split).buffer };
}
