import { type ParticleSet, pointAttribute } from '../attribute';
import { BIRTH_TIME, channelsOf, MATERIAL } from '../channels';
import { SolverFault } from '../fault';
import type { BufferSet } from '../gpu/buffers';
import { BYTES, Records, SHADER_CONSTANTS } from '../layout';
import type { Births, Interval, Particles, Triple, World } from '../world';
import {
  hashRangeFor,
  INITIAL_NEIGHBOUR_CAPACITY,
  KEY_QUADS,
  neighbourLists,
  PARTICLE_TEXTURES,
  particleBuffers,
  particleLimit,
  SCAN_BLOCK,
  SPARE_SLOTS,
} from './particle-memory';
import { unpackParticles } from './readback';

const { ALIVE, COLOURS, CRUSHED, MOST_NEIGHBOURS } = SHADER_CONSTANTS;

/** The room made for births, as a factor on the count. */
const GROWTH = 1.25;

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

/** Particles at rest where they ran out of room, with the channels that they need to be emitted again. */
export function unpackCrushed(buffer: ArrayBuffer, origin: Triple): ParticleSet {
  const records = new Records(BYTES.particle, buffer).translate(WORD.position, origin);
  const words = Array.from({ length: records.count }, (_, index) => records.at(index));
  return {
    ids: Uint32Array.from(words, (at) => records.integers[at + WORD.id]),
    positions: records.triples(WORD.position),
    velocities: new Float32Array(3 * words.length),
    attributes: [
      pointAttribute(
        MATERIAL,
        Uint8Array.from(words, (at) => records.integers[at + WORD.material]),
      ),
      pointAttribute(
        BIRTH_TIME,
        Float32Array.from(words, (at) => records.floats[at + WORD.birthTime]),
      ),
    ],
  };
}

/** Settled particles, ready for the first frame: with their launch velocities, and as they were given if `isUnsettled`. */
export function launchSettled(
  settled: ArrayBuffer,
  origin: Triple,
  particles: Particles,
  isUnsettled: boolean[],
): ArrayBuffer {
  const [records, fresh] = [new Records(BYTES.particle, settled), packParticles(particles)];
  fresh.translate(
    WORD.position,
    origin.map((value) => -value),
  );
  const indexOfId = new Uint32Array((particles.ids.at(-1) ?? 0) + 1);
  for (let index = 0; index < fresh.count; index++) indexOfId[particles.ids[index]] = index;
  for (let slot = 0; slot < records.count; slot++) {
    const at = records.at(slot);
    const index = indexOfId[records.integers[at + WORD.id]];
    const [from, to] = isUnsettled[particles.materials[index]]
      ? [0, BYTES.particle / 4]
      : [WORD.velocity, WORD.velocity + 3];
    records.integers.set(fresh.integers.subarray(fresh.at(index) + from, fresh.at(index) + to), at + from);
  }
  return records.buffer;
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
function packBirths(births: Births, { start, dt, steps }: Interval, origin: Triple): Records {
  const records = packParticles(births);
  for (const [i, time] of births.times.entries()) {
    const at = records.at(i);
    for (let axis = 0; axis < 3; axis++) {
      records.floats[at + WORD.position + axis] -= origin[axis] + (time - start) * births.velocities[3 * i + axis];
    }
    records.floats[at + WORD.birthTime] = time;
    records.integers[at + WORD.life] = 1 + Math.min(Math.max(Math.floor((time - start) / dt), 0), steps - 1);
  }
  return records;
}

/** The particles' buffers, which grow as particles are born. */
export class ParticleStore {
  count = 0;
  neighbourCapacity = INITIAL_NEIGHBOUR_CAPACITY;
  hashRange = 0;
  /** The buckets, in blocks: one more than the hash can name, for the runs that start near its end. */
  scanBlocks = 0;
  private capacity = 0;
  private countAtFrameStart = 0;

  constructor(
    private readonly buffers: BufferSet,
    private readonly world: World,
    state: ArrayBuffer,
  ) {
    this.replace(state);
  }

  /** Remembers the count, for `rewind`. */
  async beginFrame(birthCount: number): Promise<void> {
    const needed = this.count + birthCount;
    if (needed > this.capacity) {
      checkParticleCount(this.buffers.device, needed);
      this.replace(await this.snapshot(), Math.min(Math.ceil(GROWTH * needed), particleLimit(this.buffers.device)));
    }
    this.countAtFrameStart = this.count;
  }

  addBirths(interval: Interval, origin: Triple): void {
    if (!interval.births) return;
    this.buffers.write('particles', packBirths(interval.births, interval, origin).buffer, this.count * BYTES.particle);
    this.count += interval.births.ids.length;
  }

  rewind(): void {
    this.count = this.countAtFrameStart;
  }

  /**
   * Turns the marks of step/mark-dead.wgsl into the slots of the living, in order, and then of the crushed. It counts
   * only those from now on, and returns the number of the latter.
   */
  async listSurvivors(): Promise<number> {
    const tickets = new Uint32Array(await this.buffers.read('tickets', 4 * this.count));
    const crushed: number[] = [];
    this.count = 0;
    for (let slot = 0; slot < tickets.length; slot++) {
      if (tickets[slot] === ALIVE) tickets[this.count++] = slot;
      else if (tickets[slot] === CRUSHED) crushed.push(slot);
    }
    for (const slot of crushed) tickets[this.count++] = slot;
    this.buffers.write('tickets', tickets.buffer);
    return crushed.length;
  }

  /** Drops the last particles, and returns their records. */
  pop(count: number): Promise<ArrayBuffer> {
    this.count -= count;
    return this.buffers.read('particles', count * BYTES.particle, this.count * BYTES.particle);
  }

  async translate(offset: Triple): Promise<void> {
    const records = new Records(BYTES.particle, await this.snapshot());
    this.buffers.write('particles', records.translate(WORD.position, offset).buffer);
  }

  /** The next frame leaves these particles where they are, and reports them with those that it crushes. */
  async crush(ids: Set<number>): Promise<void> {
    const records = new Records(BYTES.particle, await this.snapshot());
    for (let slot = 0; slot < records.count; slot++) {
      const at = records.at(slot);
      if (!ids.has(records.integers[at + WORD.id]) || records.integers[at + WORD.pin] > 0) continue;
      records.integers[at + WORD.life] = CRUSHED;
      records.floats.fill(0, at + WORD.velocity, at + WORD.velocity + 3);
    }
    this.buffers.write('particles', records.buffer);
  }

  growNeighbourLists(needed: number): void {
    this.neighbourCapacity = Math.min(MOST_NEIGHBOURS, Math.ceil(needed * 1.25));
    this.createNeighbourLists();
  }

  snapshot(): Promise<ArrayBuffer> {
    return this.buffers.read('particles', this.count * BYTES.particle);
  }

  /** Reads what step/pack.wgsl has written over the contacts. */
  async readPacked(origin: Triple): Promise<ParticleSet> {
    const packed = await this.buffers.read('contacts', this.count * BYTES.packed);
    return unpackParticles(new Records(BYTES.packed, packed), origin, channelsOf(this.world));
  }

  private replace(state: ArrayBuffer, room = 0): void {
    this.count = state.byteLength / BYTES.particle;
    this.allocate(Math.max(this.count, room, 1));
    this.buffers.write('particles', state);
  }

  private allocate(capacity: number): void {
    const { buffers } = this;
    this.capacity = capacity;
    this.neighbourCapacity = INITIAL_NEIGHBOUR_CAPACITY;
    this.hashRange = hashRangeFor(capacity);
    this.scanBlocks = this.hashRange / SCAN_BLOCK + 1;
    const slots = capacity + SPARE_SLOTS;
    for (const [name, bytes] of Object.entries(particleBuffers(this.world))) buffers.create(name, slots * bytes);
    buffers.textures.create('keyQuads', capacity / 4, KEY_QUADS);
    for (const [name, shape] of Object.entries(PARTICLE_TEXTURES)) buffers.textures.create(name, capacity, shape);
    for (const name of ['bucketCounts', 'bucketStarts']) buffers.create(name, this.scanBlocks * SCAN_BLOCK * 4);
    buffers.create('blockSums', this.scanBlocks * 4);
    buffers.create('colourCounts', COLOURS * 4);
    this.createNeighbourLists();
  }

  private createNeighbourLists(): void {
    this.buffers.textures.create('neighbours', this.capacity, neighbourLists(this.neighbourCapacity));
  }
}
