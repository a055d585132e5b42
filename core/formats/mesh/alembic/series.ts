import { SiltError } from '../../../errors';
import type { ArchiveReader, StoredProperty } from '../../alembic/archive-reader';
import { sampleTime } from '../../alembic/time-sampling';
import { quoted } from '../lines';
import { intervalAround, type KeyInterval } from '../motion';

const NUMBERS = {
  bool_t: Uint8Array,
  uint8_t: Uint8Array,
  int8_t: Int8Array,
  uint16_t: Uint16Array,
  int16_t: Int16Array,
  uint32_t: Uint32Array,
  int32_t: Int32Array,
  float32_t: Float32Array,
  float64_t: Float64Array,
};
type NumbersType = (typeof NUMBERS)[keyof typeof NUMBERS];

/** As in the reference library, a sample this many seconds ahead counts as reached. */
const SAME_TIME = 1e-5;

/** The samples of one numeric property. Time is the file's own. */
export class Series {
  /** Whether any two samples differ. */
  readonly changes: boolean;

  private constructor(
    readonly count: number,
    readonly timeOf: (sample: number) => number,
    private readonly stored: Uint8Array[],
    private readonly firstChange: number,
    private readonly Type: NumbersType,
  ) {
    this.changes = stored.some((bytes, slot) => slot > 0 && !areEqual(bytes, stored[slot - 1]));
  }

  /** Absent if the property is, or has no samples. */
  static async load(archive: ArchiveReader, property: StoredProperty | undefined): Promise<Series | undefined> {
    if (!property || property.kind === 'compound' || property.samples === 0) return undefined;
    if (!(property.type in NUMBERS)) throw new SiltError(`its ${quoted(property.name)} holds ${property.type} values`);
    const Type = NUMBERS[property.type as keyof typeof NUMBERS];
    const stored = await archive.storedValues(property);
    if (stored.some(({ length }) => length % (Type.BYTES_PER_ELEMENT * property.extent) !== 0)) {
      throw archive.damage('a sample ends in the middle of a value');
    }
    const sampling = archive.sampling(property);
    const timeOf = (sample: number): number => sampleTime(sampling, sample);
    if (!Number.isFinite(timeOf(property.samples - 1))) throw archive.damage('its sample times are out of range');
    return new Series(property.samples, timeOf, stored, property.firstChange, Type);
  }

  /** Whether the samples differ in length. */
  get resizes(): boolean {
    return this.stored.some(({ length }) => length !== this.stored[0].length);
  }

  intervalAt(time: number): KeyInterval {
    const { from, to } = intervalAround(this.count, this.timeOf, time + SAME_TIME);
    const past = time - this.timeOf(from);
    return { from, to, fraction: from === to || past < SAME_TIME ? 0 : past / (this.timeOf(to) - this.timeOf(from)) };
  }

  /** A copy, since nothing in the file is aligned. */
  sample(index: number): InstanceType<NumbersType> {
    return new this.Type(new Uint8Array(this.bytesOf(index)).buffer);
  }

  /** The last sample at or before a time. */
  at(time: number): InstanceType<NumbersType> {
    return this.sample(this.intervalAt(time).from);
  }

  lengthAt(time: number): number {
    return this.bytesOf(this.intervalAt(time).from).length / this.Type.BYTES_PER_ELEMENT;
  }

  private bytesOf(index: number): Uint8Array {
    const slot = index < this.firstChange ? 0 : index - this.firstChange + 1;
    return this.stored[Math.min(slot, this.stored.length - 1)];
  }
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a === b || (a.length === b.length && a.every((byte, i) => byte === b[i]));
}
