import { loadContentKey } from '../formats/content-key';
import { frameKeyOf } from '../simulation/key';
import type { Simulation } from '../simulation/plan';
import type { CacheStore } from '../storage/cache';
import { packCheckpoint, unpackCheckpoint } from './checkpoint-format';
import { decodeEntry, encodeEntry } from './entry';
import { ownEntries } from './entry-search';
import { type Frame, withDerived } from './frame';
import { packFrame, type StoredFrame, unpackFrame } from './frame-format';
import { checkpointName, type EntryName, frameName, parseEntryNames } from './names';
import type { EntryContent } from './parts';
import type { Checkpoint } from './stepper';

export { type Frame, initialFrame } from './frame';
export type { StoredFrame } from './frame-format';

/**
 * Checkpoints this many frames apart stay, which limits what an edit solves again. Any other is replaced by the next.
 */
const PERMANENT_CHECKPOINT_FRAMES = 10;

/** How far past its baked frames a take lists others. Each costs a digest of the plan, and a range can be very long. */
const MOST_KEPT_AHEAD = 1000;

export const isPermanentCheckpoint = (index: number): boolean => index % PERMANENT_CHECKPOINT_FRAMES === 0;

/**
 * One simulation's frames on disk. An index counts frames from the initial state, which is 0. Simulations that start
 * alike share a folder, and share its frames for as long as they agree.
 */
export class BakeCache {
  private readonly keys = new Map<number, string>();

  constructor(
    readonly store: CacheStore,
    readonly simulation: Simulation,
  ) {}

  /** The key of frame 0 also names the folder. */
  folder(): Promise<string> {
    return this.keyAt(0);
  }

  async keyAt(index: number): Promise<string> {
    const key = this.keys.get(index) ?? (await frameKeyOf(this.simulation.plan, index));
    this.keys.set(index, key);
    return key;
  }

  /** This simulation's frames and checkpoints below `frameCount`, in order of index. */
  async entries(frameCount = Infinity): Promise<EntryName[]> {
    const all = parseEntryNames(await this.store.list(await this.folder())).filter(({ index }) => index < frameCount);
    const own = await ownEntries(all, (index) => this.keyAt(index));
    for (const { index, key } of own) this.keys.set(index, key);
    return own;
  }

  /** In ascending order. */
  async cachedIndices(frameCount = Infinity): Promise<number[]> {
    return (await this.entries(frameCount)).flatMap(({ kind, index }) => (kind === 'frame' ? index : []));
  }

  /**
   * Null if the frame is not baked. A damaged frame is removed, so that the next bake makes it again. The stored arrays
   * are views of one buffer, and every buffer is the caller's to transfer. For many frames, a `FrameReader` is faster.
   */
  async readFrame(index: number): Promise<Frame | null> {
    const frame = await this.read(await this.frameName(index), unpackFrame);
    return frame && withDerived(this.simulation, index, frame);
  }

  async writeFrame(index: number, frame: StoredFrame): Promise<void> {
    await this.write(await this.frameName(index), packFrame(frame));
  }

  async readCheckpoint(index: number): Promise<Checkpoint | null> {
    return this.read(await this.checkpointName(index), (content) => unpackCheckpoint(content, index));
  }

  async writeCheckpoint(checkpoint: Checkpoint): Promise<void> {
    await this.write(await this.checkpointName(checkpoint.index), packCheckpoint(checkpoint));
  }

  async removeCheckpoint(index: number): Promise<void> {
    await this.store.remove(await this.folder(), await this.checkpointName(index));
  }

  /** Protects the first `frameCount` frames from eviction, baked or soon to be, until the store releases the take. */
  async keep(takeId: string, frameCount: number, otherNames: string[] = []): Promise<void> {
    // The listing gives the keys of the baked frames far sooner than working them out.
    const lastBaked = (await this.entries(frameCount)).at(-1)?.index ?? 0;
    const names = [...otherNames];
    for (let index = 0; index < Math.min(frameCount, lastBaked + MOST_KEPT_AHEAD); index++) {
      names.push(await this.frameName(index));
      if (isPermanentCheckpoint(index) || index === frameCount - 1) names.push(await this.checkpointName(index));
    }
    await this.store.keep(takeId, await this.folder(), names);
  }

  async frameName(index: number): Promise<string> {
    return frameName(index, await this.keyAt(index), index > 0 ? await this.keyAt(index - 1) : undefined);
  }

  private async checkpointName(index: number): Promise<string> {
    return checkpointName(index, await this.keyAt(index));
  }

  private async write(name: string, content: EntryContent<ArrayBufferView>): Promise<void> {
    await writeEntry(this.store, await this.folder(), name, content);
  }

  private async read<Content>(name: string, unpack: Unpack<Content>): Promise<Content | null> {
    return readEntry(this.store, await this.folder(), name, unpack);
  }
}

/** What is needed of a bake to read its frames. */
export type FrameSource = Pick<BakeCache, 'store' | 'simulation' | 'folder' | 'frameName' | 'readFrame'>;

type Unpack<Content> = (content: EntryContent<Uint8Array>) => Content | null;

export async function writeEntry(
  store: CacheStore,
  folder: string,
  name: string,
  content: EntryContent<ArrayBufferView>,
): Promise<void> {
  await loadContentKey();
  await store.write(folder, name, encodeEntry(name, content));
}

/** Null if the entry is missing or damaged. A damaged one is removed. */
export async function readEntry<Content>(
  store: CacheStore,
  folder: string,
  name: string,
  unpack: Unpack<Content>,
): Promise<Content | null> {
  const entry = await store.read(folder, name);
  if (!entry) return null;
  await loadContentKey();
  const decoded = decodeEntry(name, entry);
  const content = decoded && unpack(decoded);
  if (!content) await store.remove(folder, name);
  return content;
}
