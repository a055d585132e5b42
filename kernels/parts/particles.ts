import { SolverFault } from '../fault';
import { type BufferSet, bindingLimit } from '../gpu/buffers';
import { BYTES, Records, SHADER_CONSTANTS } from '../layout';
import type { Births, Interval, Particles } from '../world';

const { COLOURS, DEAD, PARTICLE_GROUP, SCAN_GROUP, SCAN_RUN } = SHADER_CONSTANTS;

/** Poisson-disk samples have about 30 neighbours. The lists grow if squeezed material needs more. */
export const INITIAL_NEIGHBOUR_CAPACITY = 63;
/** More than twice what position correction allows, so past this the material has collapsed. */
const LARGEST_NEIGHBOUR_CAPACITY = 255;
export const SCAN_BLOCK = SCAN_GROUP * SCAN_RUN;

const WORD = {
  position: 0,
  id: 3,
  velocity: 4,
  material: 7,
  restVolume: 11,
  life: 19,
  pin: 23,
  held: 27,
  birthTime: 28,
} as const;
const PACKED_WORD = { birthTime: 8, stress: 9, plasticStrain: 10 } as const;

/** Bytes for each particle, in the buffers that hold nothing from one step to the next. */
export const SCRATCH = {
  sorted: BYTES.particle,
  tickets: 8,
  sortKeys: 16,
  cellHeads: 8,
  places: BYTES.place,
  motions: BYTES.motion,
  smoothed: BYTES.motion,
  stencils: BYTES.stencil,
  starts: BYTES.start,
  excesses: 4,
  spreads: BYTES.spread,
  multipliers: 4,
  contacts: BYTES.contacts,
  packed: BYTES.packed,
};

/** The neighbour lists are the largest buffer, so they decide. */
export function particleLimit(device: GPUDevice): number {
  const byMemory = Math.floor(bindingLimit(device) / (4 * (INITIAL_NEIGHBOUR_CAPACITY + 1)));
  return Math.min(byMemory, device.limits.maxComputeWorkgroupsPerDimension * PARTICLE_GROUP);
}

export function checkParticleCount(device: GPUDevice, count: number): void {
  const limit = particleLimit(device);
  if (count > limit) {
    throw new SolverFault('capacity', `${count} particles are more than the ${limit} that this adapter holds`);
  }
}

export function packParticles({ ids, positions, velocities, restVolumes, materials, pins, holds }: Particles): Records {
  const records = Records.allocate(BYTES.particle, ids.length);
  const { floats, integers } = records;
  for (let i = 0; i < ids.length; i++) {
    const at = records.at(i);
    for (let axis = 0; axis < 3; axis++) {
      floats[at + WORD.position + axis] = positions[3 * i + axis];
      floats[at + WORD.velocity + axis] = velocities[3 * i + axis];
    }
    integers[at + WORD.id] = ids[i];
    integers[at + WORD.material] = materials[i];
    floats[at + WORD.restVolume] = restVolumes[i];
    integers[at + WORD.pin] = pins[i];
    floats[at + WORD.held] = holds[i];
  }
  return records;
}

/** Each starts the frame upstream and coasts, touching nothing, so that it arrives at its own moment of birth. */
function packBirths(births: Births, { start, dt, steps }: Interval): Records {
  const records = packParticles(births);
  for (const [i, time] of births.times.entries()) {
    const at = records.at(i);
    for (let axis = 0; axis < 3; axis++) {
      records.floats[at + WORD.position + axis] -= (time - start) * births.velocities[3 * i + axis];
    }
    records.floats[at + WORD.birthTime] = time;
    records.integers[at + WORD.life] = 1 + Math.min(Math.max(Math.floor((time - start) / dt), 0), steps - 1);
  }
  return records;
}

/** In ascending order of id. */
export interface ParticleReadback {
  ids: Uint32Array;
  materials: Uint8Array;
  positions: Float32Array;
  velocities: Float32Array;
  /** Seconds from the first frame. */
  birthTimes: Float32Array;
  /** The von Mises stress in pascals, which is zero in a fluid. */
  stresses: Float32Array;
  /** The equivalent plastic strain since birth. */
  plasticStrains: Float32Array;
}

/** The particles' buffers, which grow as particles are born. */
export class ParticleStore {
  count = 0;
  neighbourCapacity = INITIAL_NEIGHBOUR_CAPACITY;
  /** A power of two, with a bucket for each particle so that a wide scatter costs no more than a heap. */
  buckets = 0;
  private capacity = 0;
  private countAtFrameStart = 0;

  constructor(
    private readonly buffers: BufferSet,
    private readonly touchesCloth: boolean,
    state: ArrayBuffer,
  ) {
    this.replace(state);
  }

  /** Remembers the state, for `rewind`. */
  async beginFrame(birthCount: number): Promise<void> {
    const needed = this.count + birthCount;
    if (needed > this.capacity) {
      checkParticleCount(this.buffers.device, needed);
      this.replace(await this.snapshot(), Math.min(Math.ceil(1.5 * needed), particleLimit(this.buffers.device)));
    }
    this.countAtFrameStart = this.count;
    this.buffers.copy('particles', 'frameStart');
  }

  addBirths(interval: Interval): void {
    if (!interval.births) return;
    this.buffers.write('particles', packBirths(interval.births, interval).buffer, this.count * BYTES.particle);
    this.count += interval.births.ids.length;
  }

  rewind(): void {
    this.count = this.countAtFrameStart;
    this.buffers.copy('frameStart', 'particles');
  }

  async removeDead(): Promise<void> {
    const records = new Records(BYTES.particle, await this.snapshot());
    let kept = 0;
    for (let i = 0; i < records.count; i++) {
      if (records.integers[records.at(i) + WORD.life] === DEAD) continue;
      records.integers.copyWithin(records.at(kept++), records.at(i), records.at(i + 1));
    }
    this.replace(records.buffer.slice(0, kept * BYTES.particle));
  }

  growNeighbourLists(needed: number): void {
    const fitting = Math.floor(bindingLimit(this.buffers.device) / (4 * this.capacity)) - 1;
    const largest = Math.min(LARGEST_NEIGHBOUR_CAPACITY, fitting);
    if (needed > largest) {
      throw new SolverFault('crowding', `a particle has ${needed} neighbours and its list holds at most ${largest}`);
    }
    this.neighbourCapacity = Math.min(largest, Math.ceil(needed * 1.25));
    this.createNeighbourLists();
  }

  snapshot(): Promise<ArrayBuffer> {
    return this.buffers.read('particles', this.count * BYTES.particle);
  }

  /** Reads what step/pack.wgsl has written. */
  async readPacked(): Promise<ParticleReadback> {
    const records = new Records(BYTES.packed, await this.buffers.read('packed', this.count * BYTES.packed));
    // Sorting id and slot as one number lets the engine's fast typed sort do the work.
    const keys = new BigUint64Array(records.count);
    const halves = new Uint32Array(keys.buffer);
    for (let slot = 0; slot < records.count; slot++) {
      halves[2 * slot] = slot;
      halves[2 * slot + 1] = records.integers[records.at(slot) + WORD.id];
    }
    keys.sort();
    const order = new Uint32Array(records.count).map((_, i) => halves[2 * i]);
    return {
      ids: order.map((_, i) => halves[2 * i + 1]),
      materials: new Uint8Array(records.count).map((_, i) => records.integers[records.at(order[i]) + WORD.material]),
      positions: records.triples(WORD.position, order),
      velocities: records.triples(WORD.velocity, order),
      birthTimes: records.singles(PACKED_WORD.birthTime, order),
      stresses: records.singles(PACKED_WORD.stress, order),
      plasticStrains: records.singles(PACKED_WORD.plasticStrain, order),
    };
  }

  private replace(state: ArrayBuffer, room = 0): void {
    this.count = state.byteLength / BYTES.particle;
    const capacity = Math.max(this.count, room, 1);
    if (capacity > this.capacity) this.allocate(capacity);
    this.buffers.write('particles', state);
  }

  private allocate(capacity: number): void {
    const { buffers } = this;
    this.capacity = capacity;
    this.neighbourCapacity = INITIAL_NEIGHBOUR_CAPACITY;
    this.buckets = Math.max(SCAN_BLOCK, 2 ** Math.ceil(Math.log2(capacity)));
    const perParticle = { particles: BYTES.particle, frameStart: BYTES.particle, ...SCRATCH };
    for (const [name, bytes] of Object.entries(perParticle)) buffers.create(name, capacity * bytes);
    if (this.touchesCloth) buffers.create('touches', capacity * BYTES.touches);
    buffers.create('bucketCounts', this.buckets * 4);
    buffers.create('bucketStarts', (this.buckets + 1) * 4);
    buffers.create('blockSums', (this.buckets / SCAN_BLOCK) * 4);
    buffers.create('colourCounts', COLOURS * 4);
    buffers.create('colouredCells', (COLOURS + capacity) * 8);
    this.createNeighbourLists();
  }

  private createNeighbourLists(): void {
    this.buffers.create('neighbours', 4 * this.capacity * (this.neighbourCapacity + 1));
  }
}
