import { CHANNELS } from '../../kernels/channels';
import { DERIVED_ATTRIBUTES, RADIUS, storedNameOf } from '../attributes/derived';
import { MATERIAL, pointAttribute } from '../attributes/particles';
import { type Attribute, withAttribute } from '../attributes/table';
import type { ArrayFacts } from '../formats/array-facts';
import { sameBytes } from '../formats/arrays';
import { loadContentKey } from '../formats/content-key';
import type { FrameSource } from './cache';
import { ColorMemo } from './color-memo';
import { decodeDirectory, decodePart, directoryEndOf, FIRST_READ_BYTES } from './entry';
import { derivationContext, type Frame } from './frame';
import { frameInfoOf, frameOf, type StoredFrame } from './frame-format';
import { partOfAttribute } from './particle-format';
import { type Directory, type PartLocation, padded } from './parts';

/** What to read besides ids, positions, materials, colours and radii, which every frame comes with. */
export interface FrameSelection {
  /** The names of channels and derived attributes. */
  attributes?: readonly string[];
  velocities?: boolean;
  /** The box around the positions, which goes in the frame's `facts`. */
  box?: boolean;
}

/** The parts that say which particles a frame has. */
const IDENTITY_PARTS = ['ids', partOfAttribute(MATERIAL.name)];
/** These are set at emission, so they seldom change between frames, and one copy serves while its checksum holds. */
const SHARED_PARTS = ['ids', ...CHANNELS.flatMap(({ name, emittedAs }) => (emittedAs ? partOfAttribute(name) : []))];

/** Whether frames share this attribute's array, so that it must be copied before it is transferred. */
export const isSharedAttribute = (name: string): boolean => SHARED_PARTS.includes(partOfAttribute(name));

function partsFor({ attributes = [], velocities, box }: FrameSelection): Set<string> {
  return new Set([
    ...IDENTITY_PARTS,
    'positions',
    'cloth/positions',
    ...(velocities ? ['velocities', 'cloth/velocities'] : []),
    ...(box ? ['box'] : []),
    ...attributes.map((name) => partOfAttribute(storedNameOf(name))),
  ]);
}

/** Reads one frame after another, and of each only the arrays that are wanted and that it does not hold already. */
export class FrameReader {
  private readonly shared = new Map<string, { location: PartLocation; bytes: Promise<Uint8Array | null> }>();
  private readonly recyclable = new WeakMap<Frame, [string, Uint8Array][]>();
  private readonly spareBuffers = new Map<string, ArrayBuffer[]>();
  private readonly colors: ColorMemo;
  /** The lifelong attributes of the particles that were read last, by name. */
  private lifelong = { identity: [] as (Uint8Array | undefined)[], columns: new Map<string, Attribute>() };

  constructor(private readonly cache: FrameSource) {
    this.colors = new ColorMemo(cache.simulation);
  }

  /**
   * Like `BakeCache.readFrame`, but velocities that were not selected may be empty, and such attributes absent. Frames
   * share their ids, their lifelong attributes and the channels that are set at emission, so neither change nor
   * transfer those.
   */
  async read(index: number, selection: FrameSelection = {}): Promise<Frame | null> {
    // Only a whole read can tell a damaged frame from one that was replaced between the reads of two parts.
    return (await this.readParts(index, selection)) ?? this.cache.readFrame(index);
  }

  /** Lets later frames be read into this one's memory, since allocating fresh memory costs more than the reading. */
  recycle(frame: Frame): void {
    for (const [part, { buffer, byteLength }] of this.recyclable.get(frame) ?? []) {
      if (byteLength > 0) this.spareBuffers.set(part, [...(this.spareBuffers.get(part) ?? []), buffer as ArrayBuffer]);
    }
    this.recyclable.delete(frame);
  }

  private async readDirectory(folder: string, name: string): Promise<Directory | null> {
    const { store } = this.cache;
    await loadContentKey();
    const start = await store.readPart(folder, name, 0, FIRST_READ_BYTES);
    const end = start ? directoryEndOf(start) : 0;
    const whole = end > FIRST_READ_BYTES ? await store.readPart(folder, name, 0, end) : start;
    return whole && decodeDirectory(name, whole);
  }

  private async readParts(index: number, selection: FrameSelection): Promise<Frame | null> {
    const [folder, name] = [await this.cache.folder(), await this.cache.frameName(index)];
    const directory = await this.readDirectory(folder, name);
    const info = directory && frameInfoOf(directory);
    if (!info) return null;

    const wantedNames = partsFor(selection);
    const wanted = [...directory.parts].filter(([part]) => wantedNames.has(part));
    const read = await Promise.all(
      wanted.map(([part, location]) => {
        if (location.byteLength === 0) return new Uint8Array();
        const fetchPart = async (): Promise<Uint8Array | null> => {
          const spare = this.spareBuffers.get(part)?.pop();
          const length = padded(location.byteLength);
          const stored = await this.cache.store.readPart(folder, name, location.offset, length, spare);
          return stored && decodePart(location, stored);
        };
        return SHARED_PARTS.includes(part) ? this.readShared(part, location, fetchPart) : fetchPart();
      }),
    );
    const parts = new Map(read.flatMap((bytes, at) => (bytes ? [[wanted[at][0], bytes] as const] : [])));
    if (parts.size < wanted.length) return null;

    const stored = frameOf(info, parts);
    const derived = this.derive(stored, index, selection, parts);
    const frame = {
      ...stored,
      attributes: derived.reduce(withAttribute, stored.attributes),
      facts: factsOf(stored, directory, parts.get('box')),
    };
    this.recyclable.set(
      frame,
      [...parts].filter(([part]) => !SHARED_PARTS.includes(part)),
    );
    return frame;
  }

  private derive(
    stored: StoredFrame,
    index: number,
    { attributes = [] }: FrameSelection,
    parts: Map<string, Uint8Array>,
  ): Attribute[] {
    const identity = IDENTITY_PARTS.map((part) => parts.get(part));
    if (identity.some((part, at) => part !== this.lifelong.identity[at])) {
      // Every particle has the same radius, so that column serves any other particles of the same number.
      const radii = this.lifelong.columns.get(RADIUS.name);
      const kept = radii?.values.length === stored.ids.length ? [[RADIUS.name, radii] as const] : [];
      this.lifelong = { identity, columns: new Map(kept) };
    }
    const { columns } = this.lifelong;
    const context = derivationContext(this.cache.simulation, index, (particles) => this.colors.colorsFor(particles));
    return DERIVED_ATTRIBUTES.filter(({ name, isLifelong }) => isLifelong || attributes.includes(name)).map(
      (derived) => {
        const column = columns.get(derived.name) ?? pointAttribute(derived, derived.derive(stored, context));
        if (derived.isLifelong) columns.set(derived.name, column);
        return column;
      },
    );
  }

  private async readShared(
    part: string,
    location: PartLocation,
    fetchPart: () => Promise<Uint8Array | null>,
  ): Promise<Uint8Array | null> {
    const known = this.shared.get(part);
    if (known?.location.byteLength === location.byteLength && sameBytes(known.location.checksum, location.checksum)) {
      // If the other frame's copy could not be read, this frame's may still be sound.
      const bytes = await known.bytes.catch(() => null);
      if (bytes) return bytes;
    }
    const bytes = fetchPart();
    this.shared.set(part, { location, bytes });
    return bytes;
  }
}

/** The checksums of the parts serve exporters as content keys, which saves them hashing the arrays again. */
function factsOf(frame: StoredFrame, { parts }: Directory, boxBytes?: Uint8Array): Map<ArrayBufferView, ArrayFacts> {
  const facts = new Map<ArrayBufferView, ArrayFacts>();
  const add = (part: string, values: ArrayBufferView, box?: Float32Array): void => {
    const key = parts.get(part)?.checksum;
    if (key && values.byteLength > 0) facts.set(values, { key, box });
  };
  add('positions', frame.positions, boxBytes && new Float32Array(new Uint8Array(boxBytes).buffer));
  add('velocities', frame.velocities);
  for (const { name, values } of frame.attributes) add(partOfAttribute(name), values);
  return facts;
}
