import { type AlembicPointsOptions, AlembicPointsWriter } from '../../core/formats/alembic';
import type { ParticleFrame } from '../../core/formats/particles';
import type { ByteSink } from '../../core/formats/sink';
import type { ByteSource } from '../../core/formats/source';
import { seededRandom } from './worlds';

/** Ids have gaps, and are the same for every seed. */
export function randomFrame(count: number, seed: number): ParticleFrame {
  const random = seededRandom(seed);
  const vectors = () => new Float32Array(3 * count).map(() => 20 * random() - 10);
  return {
    ids: new Uint32Array(count).map((_, index) => 3 * index + 1),
    positions: vectors(),
    velocities: vectors(),
    radii: new Float32Array(count).map(() => 0.01 + 0.1 * random()),
    colors: new Uint8Array(3 * count).map(() => 256 * random()),
  };
}

/** Keeps the very arrays that it is given, so a writer that reused one would spoil the file. */
export class RecordingSink implements ByteSink {
  readonly writes: { bytes: Uint8Array; offset: number }[] = [];

  async write(bytes: Uint8Array, offset: number): Promise<void> {
    this.writes.push({ bytes, offset });
  }

  contents(): Uint8Array {
    const file = new Uint8Array(Math.max(0, ...this.writes.map(({ bytes, offset }) => offset + bytes.length)));
    for (const { bytes, offset } of this.writes) file.set(bytes, offset);
    return file;
  }
}

export function sourceOf(file: Uint8Array): ByteSource {
  return { size: file.length, read: async (offset, length) => file.subarray(offset, offset + length) };
}

export const ALEMBIC_OPTIONS: AlembicPointsOptions = { name: 'sand', fps: 24, firstFrame: 1, application: 'Silt test' };

export async function alembicBytes(
  frames: ParticleFrame[],
  options: Partial<AlembicPointsOptions> = {},
): Promise<Uint8Array> {
  const sink = new RecordingSink();
  const writer = new AlembicPointsWriter(sink, { ...ALEMBIC_OPTIONS, ...options });
  for (const frame of frames) await writer.addFrame(frame);
  await writer.finish();
  return sink.contents();
}
