import type { SolverFrame } from '../../kernels/solver';
import type { ParticleFrame } from '../formats/particles';
import type { CacheStore } from '../host/contract';
import { colorsOf } from '../simulation/colors';
import type { Simulation } from '../simulation/plan';
import { openEntry, sealEntry } from './entry';
import type { Checkpoint } from './stepper';

/** What the solver decides. Colours and radii are added on reading, so that changing them keeps the bake. */
export interface StoredFrame extends SolverFrame {
  /** Births since the first frame that found their place taken. */
  culled: number;
}

export interface Frame extends StoredFrame, ParticleFrame {
  /** Seconds since birth. */
  ages: Float32Array;
}

const FRAME_TAG = 'SLTF';
const CHECKPOINT_TAG = 'SLTC';
const CHECKPOINT_NAME = 'checkpoint';
const frameName = (index: number): string => `${String(index).padStart(6, '0')}.frame`;

/** One simulation's frames on disk. An index counts frames from the initial state, which is 0. */
export class BakeCache {
  constructor(
    private readonly store: CacheStore,
    readonly simulation: Simulation,
  ) {}

  /** In ascending order. */
  async cachedIndices(frameCount = Infinity): Promise<number[]> {
    const names = await this.store.list(this.simulation.key);
    const indices = names.filter((name) => /^\d+\.frame$/.test(name)).map((name) => Number.parseInt(name, 10));
    return indices.filter((index) => index < frameCount).sort((a, b) => a - b);
  }

  /** Null if the frame is not baked. A damaged frame is removed, so that the next bake makes it again. */
  async readFrame(index: number): Promise<Frame | null> {
    const body = await this.readEntry(FRAME_TAG, frameName(index));
    if (!body) return null;
    const [count, vertices, culled] = new Uint32Array(body, 0, 3);
    let offset = 12;
    const take = (length: number): Float32Array => {
      offset += 4 * length;
      return new Float32Array(body, offset - 4 * length, length);
    };
    return withAppearance(this.simulation, index, {
      culled,
      positions: take(3 * count),
      velocities: take(3 * count),
      birthTimes: take(count),
      stresses: take(count),
      plasticStrains: take(count),
      cloth: { positions: take(3 * vertices), velocities: take(3 * vertices) },
      ids: new Uint32Array(body, offset, count),
      materials: new Uint8Array(body, offset + 4 * count, count),
    });
  }

  async writeFrame(
    index: number,
    { ids, materials, positions, velocities, birthTimes, stresses, plasticStrains, cloth, culled }: StoredFrame,
  ): Promise<void> {
    const counts = Uint32Array.of(ids.length, cloth.positions.length / 3, culled);
    const parts = [
      counts,
      positions,
      velocities,
      birthTimes,
      stresses,
      plasticStrains,
      cloth.positions,
      cloth.velocities,
      ids,
      materials,
    ];
    await this.store.write(this.simulation.key, frameName(index), await sealEntry(FRAME_TAG, parts));
  }

  async readCheckpoint(): Promise<Checkpoint | null> {
    const body = await this.readEntry(CHECKPOINT_TAG, CHECKPOINT_NAME);
    if (!body) return null;
    const [index, culled, clothBytes] = new Uint32Array(body, 0, 3);
    return { index, culled, cloth: body.slice(12, 12 + clothBytes), particles: body.slice(12 + clothBytes) };
  }

  async writeCheckpoint({ index, culled, cloth, particles }: Checkpoint): Promise<void> {
    const parts = [Uint32Array.of(index, culled, cloth.byteLength), new Uint8Array(cloth), new Uint8Array(particles)];
    await this.store.write(this.simulation.key, CHECKPOINT_NAME, await sealEntry(CHECKPOINT_TAG, parts));
  }

  private async readEntry(tag: string, name: string): Promise<ArrayBuffer | null> {
    const entry = await this.store.read(this.simulation.key, name);
    if (!entry) return null;
    const body = await openEntry(tag, entry);
    if (!body) await this.store.remove(this.simulation.key, name);
    return body;
  }
}

/** The first frame, which needs neither a bake nor an adapter. Its arrays are copies, free to be transferred. */
export function initialFrame(simulation: Simulation): Frame {
  const { particles, cloths } = simulation.plan.world;
  const clothPositions = new Float32Array(cloths.reduce((sum, { positions }) => sum + positions.length, 0));
  for (const [k, { firstVertex }] of simulation.cloths.entries())
    clothPositions.set(cloths[k].positions, 3 * firstVertex);
  return withAppearance(simulation, 0, {
    culled: 0,
    ids: particles.ids.slice(),
    materials: Uint8Array.from(particles.materials),
    positions: particles.positions.slice(),
    velocities: particles.velocities.slice(),
    birthTimes: new Float32Array(particles.ids.length),
    stresses: new Float32Array(particles.ids.length),
    plasticStrains: new Float32Array(particles.ids.length),
    cloth: { positions: clothPositions, velocities: new Float32Array(clothPositions.length) },
  });
}

function withAppearance(simulation: Simulation, index: number, frame: StoredFrame): Frame {
  const { plan } = simulation;
  const ages = frame.birthTimes.map((time) => Math.max(index / plan.fps - time, 0));
  const radii = new Float32Array(frame.ids.length).fill(plan.world.spacing / 2);
  return { ...frame, radii, ages, colors: colorsOf(simulation, frame) };
}
