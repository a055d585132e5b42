import { sameBytes } from '../formats/arrays';
import type { ArrayFacts } from '../formats/particles';
import { COLUMNS, type Column, fitsFrame, frameOf, type StoredFrame } from './bodies';
import type { FrameSource } from './cache';
import { ColorMemo } from './color-memo';
import { HEADER_BYTES, openHeader, openPart, type Place } from './entry';
import { agesAt, type Frame, radiiOf } from './frame';

/** What a reader may do without. */
export const EXTRAS = ['velocities', 'ages', 'stresses', 'plasticStrains', 'box'] as const;
export type Extra = (typeof EXTRAS)[number];

const ESSENTIALS: Column[] = ['ids', 'materials', 'positions', 'clothPositions'];
const COLUMNS_OF: Record<Extra, Column[]> = {
  velocities: ['velocities', 'clothVelocities'],
  ages: ['birthTimes'],
  stresses: ['stresses'],
  plasticStrains: ['plasticStrains'],
  box: ['box'],
};
/** These change only when a particle is born or dies. */
const LASTING: Column[] = ['ids', 'materials', 'birthTimes'];

/** Reads one frame after another, and of each only the arrays that are wanted and that it does not hold already. */
export class FrameReader {
  private readonly held = new Map<Column, { place: Place; bytes: Promise<Uint8Array | null> }>();
  private readonly lent = new WeakMap<Frame, [Column, Uint8Array][]>();
  private readonly spares = new Map<Column, ArrayBuffer[]>(COLUMNS.map((column) => [column, []]));
  private readonly colors: ColorMemo;
  private radii: Float32Array = new Float32Array();

  constructor(private readonly cache: FrameSource) {
    this.colors = new ColorMemo(cache.simulation);
  }

  /**
   * Like `BakeCache.readFrame`, but extras that were not asked for may be empty. Frames share their ids, materials,
   * birth times, radii and colours, which must be neither changed nor transferred.
   */
  async read(index: number, extras: readonly Extra[]): Promise<Frame | null> {
    // Only a whole read tells a damaged frame from one that was replaced between two parts.
    return (await this.readParts(index, extras)) ?? this.cache.readFrame(index);
  }

  /** Lets later frames be read into this one's memory, since fresh memory costs more than the reading. */
  recycle(frame: Frame): void {
    for (const [column, { buffer, byteLength }] of this.lent.get(frame) ?? []) {
      if (byteLength > 0) this.spares.get(column)?.push(buffer as ArrayBuffer);
    }
    this.lent.delete(frame);
  }

  private async readParts(index: number, extras: readonly Extra[]): Promise<Frame | null> {
    const { store, simulation } = this.cache;
    const [folder, name] = [await this.cache.folder(), await this.cache.frameName(index)];
    const start = await store.readPart(folder, name, 0, HEADER_BYTES);
    const header = start && openHeader(name, start);
    if (!header || !fitsFrame(header)) return null;

    const wanted = [...ESSENTIALS, ...extras.flatMap((extra) => COLUMNS_OF[extra])];
    const read = await Promise.all(
      COLUMNS.map((column, at) => {
        const place = header.parts[at];
        if (place.byteLength === 0 || !wanted.includes(column)) return new Uint8Array();
        const fetchPart = async (): Promise<Uint8Array | null> => {
          const spare = this.spares.get(column)?.pop();
          const stored = await store.readPart(folder, name, place.offset, place.paddedLength, spare);
          return stored && openPart(place, stored);
        };
        return LASTING.includes(column) ? this.lasting(column, place, fetchPart) : fetchPart();
      }),
    );
    const parts = read.filter((part) => part !== null);
    if (parts.length < read.length) return null;

    const stored = frameOf({ ...header, parts });
    const count = stored.ids.length;
    if (this.radii.length < count) this.radii = radiiOf(simulation, count);
    const frame = {
      ...stored,
      radii: this.radii.subarray(0, count),
      colors: this.colors.colorsFor(stored),
      ages: agesAt(simulation, index, stored.birthTimes),
      facts: factsOf(stored, header.parts, parts[COLUMNS.indexOf('box')]),
    };
    this.lent.set(
      frame,
      COLUMNS.flatMap((column, at) => (LASTING.includes(column) ? [] : [[column, parts[at]]])),
    );
    return frame;
  }

  private async lasting(
    column: Column,
    place: Place,
    fetchPart: () => Promise<Uint8Array | null>,
  ): Promise<Uint8Array | null> {
    const known = this.held.get(column);
    if (known?.place.byteLength === place.byteLength && sameBytes(known.place.checksum, place.checksum)) {
      // That another frame's copy was unreadable says nothing of this one's.
      const bytes = await known.bytes.catch(() => null);
      if (bytes) return bytes;
    }
    const bytes = fetchPart();
    this.held.set(column, { place, bytes });
    return bytes;
  }
}

function factsOf(frame: StoredFrame, places: Place[], boxBytes: Uint8Array): Map<ArrayBufferView, ArrayFacts> {
  const box = boxBytes.length > 0 ? new Float32Array(boxBytes.slice().buffer) : undefined;
  const facts = new Map<ArrayBufferView, ArrayFacts>();
  for (const column of ['positions', 'velocities', 'stresses', 'plasticStrains'] as const) {
    const key = places[COLUMNS.indexOf(column)].checksum;
    if (frame[column].length > 0) facts.set(frame[column], column === 'positions' ? { key, box } : { key });
  }
  return facts;
}
