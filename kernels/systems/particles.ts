import type { ParticleSet } from '../attribute';
import { channelsOf, type SolverChannel } from '../channels';
import { USAGE } from '../gpu/flags';
import type { ResourceSet } from '../gpu/resources';
import { SHADER_INTEGERS } from '../shaders/constants';
import { layoutOf, StructArray, sizeOf } from '../shaders/layout';
import type { Triple, World } from '../world';
import { ChannelBuffers, channelColumns, channelStages, firstRows } from './channel-buffers';
import { launchPages } from './paging';
import { packParams } from './params';
import {
  checkParticleCount,
  hashRangeFor,
  INITIAL_NEIGHBOUR_CAPACITY,
  KEY_TEXTURE,
  neighbourTexture,
  particleBuffers,
  particleLimit,
  particleTextures,
  SCAN_BLOCK,
  SPARE_SLOTS,
} from './particle-memory';
import { integersOf, markCrushed, packBirths, packParticles, particleRecords } from './particle-records';
import { inOrderOfId } from './readback';
import { endOf, StableIndices } from './stable-indices';
import type { FrameStatus } from './status';
import {
  type DynamicSystem,
  type FrameResult,
  type FrameSetup,
  type Launch,
  launchOver,
  type SavedBuffers,
  type StageRunner,
} from './system';

const { ALIVE, COLOURS, CRUSHED, DEAD, MAX_NEIGHBOURS, SWEEP_GROUP } = SHADER_INTEGERS;

/** When the particles or their neighbour lists outgrow their room, they get this many times what they need. */
const GROWTH = 1.25;

/** The particles of every material. Their resources grow as particles are emitted. */
export class ParticleSystem implements DynamicSystem {
  count = 0;
  neighbourCapacity = INITIAL_NEIGHBOUR_CAPACITY;
  /** The channels that the world uses. */
  readonly channels: SolverChannel[];
  private capacity = 0;
  private readonly channelBuffers: ChannelBuffers;
  private indices = new StableIndices(new Uint32Array());
  /** The stable indices of the particles that the present frame emits. */
  private emitted: Uint32Array = new Uint32Array();
  /** Whether the host has marked any as crushed in the present frame, which the GPU's status does not count. */
  private hasMarked = false;

  constructor(
    readonly resources: ResourceSet,
    private readonly world: World,
    saved?: SavedBuffers,
  ) {
    const { particles } = world;
    checkParticleCount(resources.device, particles.ids.length);
    resources.createBuffer('params', sizeOf('Params'), USAGE.uniform);
    this.channels = channelsOf(world);
    this.channelBuffers = new ChannelBuffers(resources, this.channels);
    this.restore(
      saved ?? {
        particles: packParticles(particles).buffer,
        ...this.channelBuffers.initialBuffers(particles, particles.ids.length),
      },
    );
  }

  launches(): Record<string, Launch[]> {
    const { count } = this;
    // If the colours are even, there is a thread even when each particle has its own cell. Otherwise the threads loop.
    const sweepGroups = Math.ceil(count / COLOURS / SWEEP_GROUP);
    return {
      points: launchPages(this.resources.device, count),
      fours: [{ workgroups: launchOver([0, count / 4]).workgroups }],
      bucketBlocks: [{ workgroups: count > 0 ? this.bucketBlocks : 0 }],
      colours: Array.from({ length: COLOURS }, (_, colour) => ({ workgroups: sweepGroups, first: colour })),
      once: [{ workgroups: Math.min(count, 1) }],
    };
  }

  async beginFrame(frame: FrameSetup): Promise<void> {
    const { births, engulfed } = frame.interval;
    this.hasMarked = Boolean(engulfed?.size);
    if (engulfed?.size) this.resources.write('storedParticles', markCrushed(await this.readRecords(), engulfed).buffer);
    const birthCount = births?.ids.length ?? 0;
    await this.makeRoomFor(this.count + birthCount);
    this.emitted = this.indices.take(birthCount);
    if (births && birthCount > 0) {
      const records = packBirths(births, this.emitted, frame.interval, frame.origin);
      this.resources.write('storedParticles', records.buffer, this.count * records.layout.bytes);
      await this.channelBuffers.emit(births, this.emitted);
      this.count += birthCount;
    }
    this.channelBuffers.backUp();
    const { count, neighbourCapacity } = this;
    const bucketMask = hashRangeFor(this.capacity) - 1;
    this.resources.write('params', packParams(frame, { count, neighbourCapacity, bucketMask }));
  }

  /** The steps have not touched `storedParticles`, so only the emitted ones have to go. */
  rewind({ neighboursNeeded }: FrameStatus): boolean {
    this.indices.release(this.emitted);
    this.setCount(this.count - this.emitted.length);
    this.channelBuffers.rewind();
    if (neighboursNeeded === 0 || this.neighbourCapacity === MAX_NEIGHBOURS) return false;
    this.createNeighbourLists(Math.min(MAX_NEIGHBOURS, Math.ceil(GROWTH * neighboursNeeded)));
    return true;
  }

  async endFrame({ removed }: FrameStatus, origin: Triple, run: StageRunner): Promise<Partial<FrameResult>> {
    await run(channelStages(this.channels, 'frame'));
    let crushed = particleRecords(0);
    if (removed > 0 || this.hasMarked) crushed = await this.compact(run);
    else await run([{ kernel: 'frame/save', over: 'particles' }]);
    return { crushed: await this.crushedParticles(crushed, origin) };
  }

  async read(origin: Triple, run: StageRunner): Promise<ParticleSet> {
    await run([{ kernel: 'frame/pack', over: 'particles' }]);
    const layout = layoutOf('PackedParticle');
    const { packedParticles, ...channels } = await this.readWithChannels('packedParticles', layout.bytes);
    const { indices, ...particles } = inOrderOfId(new StructArray(layout, packedParticles), origin);
    return { ...particles, attributes: channelColumns(this.channels, channels, indices) };
  }

  async translate(offset: Triple): Promise<void> {
    this.resources.write('storedParticles', (await this.readRecords()).translate(offset).buffer);
  }

  async snapshot(): Promise<SavedBuffers> {
    const { storedParticles, ...channels } = await this.readWithChannels('storedParticles', sizeOf('Particle'));
    return { particles: storedParticles, ...channels };
  }

  restore(saved: SavedBuffers): void {
    const records = particleRecords(saved.particles);
    this.indices = new StableIndices(integersOf(records, 'index'));
    const needed = Math.max(this.indices.end, 1);
    if (needed > this.capacity) this.allocate(needed);
    this.resources.write('storedParticles', records.buffer);
    this.channelBuffers.restore(saved);
    this.setCount(records.count);
  }

  /** The prefix sum's blocks. There is a spare one, since a run of buckets may start near the end of the hash range. */
  private get bucketBlocks(): number {
    return hashRangeFor(this.capacity) / SCAN_BLOCK + 1;
  }

  private setCount(count: number): void {
    this.count = count;
    this.resources.write('params', Uint32Array.of(count).buffer, 4 * layoutOf('Params').member('count').word);
  }

  private readWithChannels(name: string, bytesPerParticle: number): Promise<SavedBuffers> {
    const channels = firstRows(this.channels, this.indices.end);
    return this.resources.readAll([{ name, size: this.count * bytesPerParticle }, ...channels]);
  }

  private async readRecords(first = 0, end = this.count): Promise<StructArray> {
    const bytes = sizeOf('Particle');
    return particleRecords(await this.resources.read('storedParticles', (end - first) * bytes, first * bytes));
  }

  /** Saves the living particles, frees the stable indices of the others, and returns the records of the crushed. */
  private async compact(run: StageRunner): Promise<StructArray> {
    await run([{ kernel: 'frame/list_lives', over: 'particles' }]);
    const lives = new Uint32Array(await this.resources.read('lives', 4 * this.count));
    const slots = new Uint32Array(this.count);
    let filled = 0;
    const [livingEnd, crushedEnd] = [ALIVE, CRUSHED, DEAD].map((life) => {
      for (let slot = 0; slot < lives.length; slot++) if (lives[slot] === life) slots[filled++] = slot;
      return filled;
    });
    this.resources.write('sourceSlots', slots.buffer);
    await run([{ kernel: 'frame/compact', over: 'particles' }]);
    const removed = await this.readRecords(livingEnd);
    this.indices.release(integersOf(removed, 'index'));
    this.setCount(livingEnd);
    return particleRecords(removed.buffer.slice(0, (crushedEnd - livingEnd) * removed.layout.bytes));
  }

  private async crushedParticles(records: StructArray, origin: Triple): Promise<ParticleSet> {
    const indices = integersOf(records, 'index');
    const emittedChannels = this.channels.filter(({ emittedAs }) => emittedAs);
    const channels = await this.resources.readAll(firstRows(emittedChannels, endOf(indices)));
    return {
      ids: integersOf(records, 'id'),
      positions: records.translate(origin).triples('position'),
      velocities: new Float32Array(3 * records.count),
      attributes: channelColumns(emittedChannels, channels, indices),
    };
  }

  private async makeRoomFor(count: number): Promise<void> {
    if (count <= this.capacity) return;
    checkParticleCount(this.resources.device, count);
    const saved = await this.snapshot();
    this.allocate(Math.min(Math.ceil(GROWTH * count), particleLimit(this.resources.device)));
    this.restore(saved);
  }

  private allocate(capacity: number): void {
    const { resources, world } = this;
    this.capacity = capacity;
    const slots = capacity + SPARE_SLOTS;
    for (const [name, bytes] of Object.entries(particleBuffers(world))) resources.createBuffer(name, slots * bytes);
    for (const [name, shape] of Object.entries(particleTextures(world))) resources.createTexture(name, capacity, shape);
    resources.createTexture('keyTexture', capacity / 4, KEY_TEXTURE);
    for (const name of ['bucketCounts', 'bucketStarts'])
      resources.createBuffer(name, this.bucketBlocks * SCAN_BLOCK * 4);
    resources.createBuffer('blockSums', this.bucketBlocks * 4);
    resources.createBuffer('colourCounts', COLOURS * 4);
    this.channelBuffers.allocate(capacity);
    this.createNeighbourLists(INITIAL_NEIGHBOUR_CAPACITY);
  }

  private createNeighbourLists(neighbourCapacity: number): void {
    this.neighbourCapacity = neighbourCapacity;
    this.resources.createTexture('neighbours', this.capacity, neighbourTexture(neighbourCapacity));
  }
}
