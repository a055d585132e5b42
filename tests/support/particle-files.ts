import { COLOR, RADIUS } from '../../core/attributes/derived';
import { type ParticleSet, pointAttribute } from '../../core/attributes/particles';
import { AlembicWriter } from '../../core/formats/alembic';
import { type CacheHeader, EMPTY_SAMPLE, onPoints, type Sample } from '../../core/formats/objects';
import type { ByteSink } from '../../core/formats/sink';
import type { ByteSource } from '../../core/formats/source';
import { seededRandom } from './worlds';

/** With two of its columns also under their own names. */
export type ParticleFrame = ParticleSet & { radii: Float32Array; colors: Uint8Array };

/** Ids have gaps, and are the same for every seed. */
export function randomFrame(count: number, seed: number): ParticleFrame {
  const random = seededRandom(seed);
  const vectors = () => new Float32Array(3 * count).map(() => 20 * random() - 10);
  const frame = {
    ids: new Uint32Array(count).map((_, index) => 3 * index + 1),
    positions: vectors(),
    velocities: vectors(),
    radii: new Float32Array(count).map(() => 0.01 + 0.1 * random()),
    colors: new Uint8Array(3 * count).map(() => 256 * random()),
  };
  return { ...frame, attributes: [pointAttribute(RADIUS, frame.radii), pointAttribute(COLOR, frame.colors)] };
}

export class RecordingSink implements ByteSink {
  readonly writes: { bytes: Uint8Array; offset: number }[] = [];

  async write(bytes: Uint8Array, offset: number): Promise<void> {
    this.writes.push({ bytes: bytes.slice(), offset });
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

export type PointsOptions = Partial<CacheHeader> & { name?: string };

/** The header of a file with one object of coloured points. */
export function pointsHeader({ name = 'sand', ...header }: PointsOptions = {}): CacheHeader {
  return {
    objects: [{ name, kind: 'points', attributes: [RADIUS, COLOR].map(onPoints) }],
    fps: 24,
    firstFrame: 1,
    application: 'Silt test',
    notes: [],
    unitsPerMetre: 1,
    upAxis: 'Y',
    ...header,
  };
}

export const samplesOf = (frame: ParticleFrame): Sample[] => [{ ...EMPTY_SAMPLE, ...frame }];

export async function alembicBytes(frames: ParticleFrame[], options: PointsOptions = {}): Promise<Uint8Array> {
  const sink = new RecordingSink();
  const writer = new AlembicWriter(sink, pointsHeader(options));
  for (const frame of frames) await writer.addFrame(samplesOf(frame));
  await writer.finish();
  return sink.contents();
}
