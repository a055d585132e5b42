import type { ParticleFrame } from '../formats/particles';
import type { CacheStore } from '../host/contract';
import type { Simulation } from '../simulation/plan';
import { openEntry, sealEntry } from './entry';

/** What the solver decides. Colours and radii are added on reading, so that changing them keeps the bake. */
export type Motion = Pick<ParticleFrame, 'ids' | 'positions' | 'velocities'>;

export interface Checkpoint {
  index: number;
  /** The solver's whole state after that frame. */
  state: Uint8Array;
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
  async cachedIndices(): Promise<number[]> {
    const names = await this.store.list(this.simulation.key);
    const indices = names.filter((name) => /^\d+\.frame$/.test(name)).map((name) => Number.parseInt(name, 10));
    return indices.sort((a, b) => a - b);
  }

  /** Null if the frame is not baked. A damaged frame is removed, so that the next bake makes it again. */
  async readFrame(index: number): Promise<ParticleFrame | null> {
    const body = await this.readEntry(FRAME_TAG, frameName(index));
    if (!body) return null;
    const [count] = new Uint32Array(body, 0, 1);
    return withAppearance(this.simulation, {
      ids: new Uint32Array(body, 4, count),
      positions: new Float32Array(body, 4 + 4 * count, 3 * count),
      velocities: new Float32Array(body, 4 + 16 * count, 3 * count),
    });
  }

  async writeFrame(index: number, { ids, positions, velocities }: Motion): Promise<void> {
    const entry = await sealEntry(FRAME_TAG, [Uint32Array.of(ids.length), ids, positions, velocities]);
    await this.store.write(this.simulation.key, frameName(index), entry);
  }

  async readCheckpoint(): Promise<Checkpoint | null> {
    const body = await this.readEntry(CHECKPOINT_TAG, CHECKPOINT_NAME);
    return body && { index: new Uint32Array(body, 0, 1)[0], state: new Uint8Array(body, 4) };
  }

  async writeCheckpoint({ index, state }: Checkpoint): Promise<void> {
    const entry = await sealEntry(CHECKPOINT_TAG, [Uint32Array.of(index), state]);
    await this.store.write(this.simulation.key, CHECKPOINT_NAME, entry);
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
export function initialFrame(simulation: Simulation): ParticleFrame {
  const { positions, velocities, materials } = simulation.plan.world.particles;
  const ids = materials.map((_, id) => id);
  return withAppearance(simulation, { ids, positions: positions.slice(), velocities: velocities.slice() });
}

function withAppearance(simulation: Simulation, motion: Motion): ParticleFrame {
  const { ids } = motion;
  const radii = new Float32Array(ids.length);
  const colors = new Uint8Array(3 * ids.length);
  for (let i = 0; i < ids.length; i++) {
    radii[i] = simulation.radii[ids[i]];
    for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = simulation.colors[3 * ids[i] + channel];
  }
  return { ...motion, radii, colors };
}
