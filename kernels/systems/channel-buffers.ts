/** The particles' channels on the GPU: a buffer for each that the scene uses, with a row for each stable index. */
import { type Attribute, pointAttribute } from '../attribute';
import { CHANNELS, type ChannelKernel, type SolverChannel } from '../channels';
import type { ShaderVariable } from '../gpu/pipeline';
import type { BufferPart, ResourceSet } from '../gpu/resources';
import type { Stage } from '../step/stage';
import type { Births } from '../world';
import type { SavedBuffers } from './system';

/** Any stage over the particles may declare it by this name, such as `bodyChannel`. */
const bufferOf = ({ name }: SolverChannel): string => `${name}Channel`;
const backupOf = (channel: SolverChannel): string => `${bufferOf(channel)}AtFrameStart`;

/** WGSL has no smaller integers than u32. */
const rowBytes = ({ width }: SolverChannel): number => 4 * width;
const wordsOf = ({ storage }: SolverChannel, buffer: ArrayBuffer): Float32Array | Uint32Array =>
  storage === 'float32' ? new Float32Array(buffer) : new Uint32Array(buffer);

/** A frame that fails must be able to undo what its steps wrote. */
const needsBackup = ({ kernel }: SolverChannel): boolean => kernel?.after === 'step';

export function channelBytesPerParticle(channels: SolverChannel[]): number {
  return channels.reduce((sum, channel) => sum + rowBytes(channel) * (needsBackup(channel) ? 2 : 1), 0);
}

/** The stages of the channels that are written after each step, or after each frame. */
export function channelStages(channels: SolverChannel[], after: ChannelKernel['after']): Stage[] {
  return channels.flatMap(({ kernel }) => (kernel?.after === after ? { kernel: kernel.path, over: 'particles' } : []));
}

/** WebGPU would accept any type, and garble the values: an `array<vec3f>`, for one, has rows of four numbers. */
export function checkChannelType(kernel: string, { name, type }: ShaderVariable): void {
  const channel = CHANNELS.find((candidate) => bufferOf(candidate) === name);
  if (!channel) return;
  const expected = channel.storage === 'float32' ? 'array<f32>' : 'array<u32>';
  if (type === expected) return;
  const rows = channel.width > 1 ? `, with ${channel.width} elements for each particle` : '';
  throw new Error(`${kernel} declares ${name} as ${type}, but it is an ${expected}${rows}`);
}

export class ChannelBuffers {
  constructor(
    private readonly resources: ResourceSet,
    private readonly channels: SolverChannel[],
  ) {}

  /** Replaces the buffers with zeros. */
  allocate(capacity: number): void {
    for (const channel of this.channels) {
      this.resources.createBuffer(bufferOf(channel), capacity * rowBytes(channel));
      if (needsBackup(channel)) this.resources.createBuffer(backupOf(channel), capacity * rowBytes(channel));
    }
  }

  /** The channels of particles whose stable indices count from 0, as a snapshot would have them. */
  initialBuffers(particles: Partial<Births>, count: number): SavedBuffers {
    return Object.fromEntries(
      this.channels.map((channel) => {
        const buffer = new ArrayBuffer(count * rowBytes(channel));
        wordsOf(channel, buffer).set((channel.emittedAs && particles[channel.emittedAs]) ?? []);
        return [bufferOf(channel), buffer];
      }),
    );
  }

  /** Gives the rows of newly emitted particles their first values. `indices` ascend. */
  async emit(births: Births, indices: Uint32Array): Promise<void> {
    const first = indices[0];
    const rows = indices[indices.length - 1] + 1 - first;
    const fresh = this.initialBuffers(births, indices.length);
    const writes = this.channels.map(async (channel) => {
      const [name, bytes, { width }] = [bufferOf(channel), rowBytes(channel), channel];
      if (rows === indices.length) return this.resources.write(name, fresh[name], first * bytes);
      // The new rows lie in gaps between living particles, whose rows must be kept.
      const mixed = new Uint32Array(await this.resources.read(name, rows * bytes, first * bytes));
      const values = new Uint32Array(fresh[name]);
      for (let i = 0; i < indices.length; i++) {
        for (let k = 0; k < width; k++) mixed[(indices[i] - first) * width + k] = values[i * width + k];
      }
      this.resources.write(name, mixed.buffer, first * bytes);
    });
    await Promise.all(writes);
  }

  backUp(): void {
    for (const channel of this.channels.filter(needsBackup)) this.resources.copy(bufferOf(channel), backupOf(channel));
  }

  rewind(): void {
    for (const channel of this.channels.filter(needsBackup)) this.resources.copy(backupOf(channel), bufferOf(channel));
  }

  /** A channel that the scene has only now begun to use is not in the snapshot, and stays zero. */
  restore(saved: SavedBuffers): void {
    for (const name of this.channels.map(bufferOf)) if (saved[name]) this.resources.write(name, saved[name]);
  }
}

/** The first `rows` of each channel's buffer. */
export function firstRows(channels: SolverChannel[], rows: number): BufferPart[] {
  return channels.map((channel) => ({ name: bufferOf(channel), size: rows * rowBytes(channel) }));
}

/** The columns of the particles that have these stable indices, from a snapshot of the channels. */
export function channelColumns(channels: SolverChannel[], saved: SavedBuffers, indices: Uint32Array): Attribute[] {
  // Until a particle is removed, the rows are already in the order of the ids.
  let inOrder = 0;
  while (inOrder < indices.length && indices[inOrder] === inOrder) inOrder++;
  return channels.map((channel) => {
    const words = wordsOf(channel, saved[bufferOf(channel)]);
    const { width, storage } = channel;
    if (width * inOrder === words.length && storage !== 'uint8') return pointAttribute(channel, words);
    const column = pointAttribute(channel, indices.length);
    column.values.set(words.subarray(0, width * inOrder));
    for (let i = inOrder; i < indices.length; i++) {
      for (let k = 0; k < width; k++) column.values[i * width + k] = words[indices[i] * width + k];
    }
    return column;
  });
}
