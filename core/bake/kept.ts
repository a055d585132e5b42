/** A take's frames are found by the names that it listed when it was kept, and not by today's keys. */
import { sameBytes } from '../formats/arrays';
import { bornUntil } from '../simulation/births';
import { digestOf, withoutLabels } from '../simulation/key';
import type { Simulation } from '../simulation/plan';
import type { CacheStore, EntryList } from '../storage/cache';
import { type BakeCache, type FrameSource, readEntry } from './cache';
import { encodeEntry } from './entry';
import { withDerived } from './frame';
import { type StoredFrame, unpackFrame } from './frame-format';
import { type Look, lookOf, packLook, standInFor, thisMaker, unpackLook } from './look';
import { frameName, lookName, parseEntryNames } from './names';

export interface KeptBake {
  /** It cannot be baked into. */
  frames: FrameSource;
  /** Of each material. */
  models: string[];
  /** False if the take's nodes no longer give what was baked, so that its colliders may not match its frames. */
  isSamePlan: boolean;
  isSameSilt: boolean;
}

export async function keepBake(cache: BakeCache, takeId: string, frameCount: number): Promise<void> {
  const look = await lookOf(cache.simulation);
  const name = lookName(await digestOf(look));
  // It is listed first, so that nothing can evict it.
  await cache.keep(takeId, frameCount, [name]);
  await cache.store.write(await cache.folder(), name, encodeEntry(name, packLook(look)));
}

/** Whether the cache has the take's look, and any of its frames. */
export async function isPlayable(store: CacheStore, { key, names }: EntryList): Promise<boolean> {
  const stored = new Set(await store.list(key));
  const kinds = parseEntryNames(names).flatMap(({ kind, name }) => (stored.has(name) ? kind : []));
  return kinds.includes('look') && kinds.includes('frame');
}

/**
 * Whether a simulation starts with the take's particles and emits enough for its last frame. Its mesh colours then
 * suit the take, though another release may have planned it.
 */
async function hasSameParticles(
  today: Simulation,
  look: Look,
  readStored: (index: number) => Promise<StoredFrame | null>,
  indices: Iterable<number>,
): Promise<boolean> {
  const shapeOf = ({ spacing, fps, materials, cloths }: Look): string =>
    [spacing, fps, materials.length, ...cloths.map(({ vertexCount }) => vertexCount)].join();
  if (shapeOf(await lookOf(today)) !== shapeOf(look)) return false;
  const first = await readStored(0);
  if (!first || !sameBytes(first.positions, today.plan.world.particles.positions)) return false;
  // A take also lists frames that it has yet to bake.
  for (const index of [...indices].reverse()) {
    const last = await readStored(index);
    if (last) return (last.ids.at(-1) ?? -1) < bornUntil(today.plan.emission, index / look.fps);
  }
  return false;
}

/** `today` is what the take's nodes give now, if anything. Null if the cache cannot play the take. */
export async function openKeptBake(store: CacheStore, takeId: string, today?: Simulation): Promise<KeptBake | null> {
  const list = await store.kept(takeId);
  if (!list) return null;
  const entries = parseEntryNames(list.names);
  const lookEntry = entries.find(({ kind }) => kind === 'look');
  const look = lookEntry && (await readEntry(store, list.key, lookEntry.name, unpackLook));
  if (!look) return null;

  const isSamePlan = today !== undefined && (await digestOf(withoutLabels(today.plan))) === look.plan;
  const names = new Map(entries.flatMap(({ kind, index, name }) => (kind === 'frame' ? [[index, name]] : [])));
  // Past the take's end, this names nothing.
  const nameAt = (index: number): string => names.get(index) ?? frameName(index, list.key);
  const readStored = (index: number): Promise<StoredFrame | null> =>
    readEntry(store, list.key, nameAt(index), unpackFrame);
  const fits = today && (isSamePlan || (await hasSameParticles(today, look, readStored, names.keys())));
  const simulation = fits ? today : await standInFor(look);
  return {
    frames: {
      store,
      simulation,
      folder: async () => list.key,
      frameName: async (index) => nameAt(index),
      async readFrame(index) {
        const frame = await readStored(index);
        return frame && withDerived(simulation, index, frame);
      },
    },
    models: look.materials.map(({ model }) => model),
    isSamePlan,
    isSameSilt: look.maker === (await thisMaker()),
  };
}
