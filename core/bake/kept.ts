/** A take's frames are found by the names that it listed when it was kept, and not by today's keys. */
import { bornUntil } from '../simulation/births';
import { digestOf } from '../simulation/data-digest';
import { withoutLabels } from '../simulation/key';
import type { Simulation } from '../simulation/plan';
import type { CacheStore, EntryList } from '../storage/cache';
import { type BakeCache, type FrameSource, readEntry, writeEntry } from './cache';
import { withDerived } from './frame';
import { type StoredFrame, unpackFrame } from './frame-format';
import { frameName, manifestName, parseEntryNames } from './names';
import {
  manifestOf,
  packManifest,
  placeholderSimulation,
  type TakeManifest,
  thisBuild,
  unpackManifest,
} from './take-manifest';

/** In spacings. Another release may round a particle's first position differently, but not by this much. */
const SAME_PLACE = 0.01;

export interface KeptBake {
  /** Read-only: nothing can be baked into it. */
  frames: FrameSource;
  /** The name of each material's model. */
  models: string[];
  /** False if the take's nodes no longer give what was baked, so that its colliders may not match its frames. */
  isSamePlan: boolean;
  /** False if another release or another solver baked it. */
  isSameSilt: boolean;
}

export async function keepBake(cache: BakeCache, takeId: string, frameCount: number): Promise<void> {
  const manifest = await manifestOf(cache.simulation);
  const name = manifestName(await digestOf(manifest));
  // The manifest is listed before it is written, so that nothing can evict it.
  await cache.keep(takeId, frameCount, [name]);
  await writeEntry(cache.store, await cache.folder(), name, packManifest(manifest));
}

/** Whether the cache has the take's manifest, and any of its frames. */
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
  manifest: TakeManifest,
  readStored: (index: number) => Promise<StoredFrame | null>,
  indices: Iterable<number>,
): Promise<boolean> {
  const shapeOf = ({ spacing, fps, materials }: TakeManifest): string => [spacing, fps, materials.length].join();
  if (shapeOf(await manifestOf(today)) !== shapeOf(manifest)) return false;
  const first = await readStored(0);
  const { positions } = today.plan.world.particles;
  const isInPlace = (value: number, at: number): boolean =>
    Math.abs(value - positions[at]) <= SAME_PLACE * manifest.spacing;
  if (first?.positions.length !== positions.length || !first.positions.every(isInPlace)) return false;
  // A take also lists frames that it has yet to bake.
  for (const index of [...indices].reverse()) {
    const last = await readStored(index);
    if (last) return (last.ids.at(-1) ?? -1) < bornUntil(today.plan.emission, index / manifest.fps);
  }
  return false;
}

/** `today` is what the take's nodes give now, if anything. Null if the cache cannot play the take. */
export async function openKeptBake(store: CacheStore, takeId: string, today?: Simulation): Promise<KeptBake | null> {
  const list = await store.kept(takeId);
  if (!list) return null;
  const entries = parseEntryNames(list.names);
  const manifestEntry = entries.find(({ kind }) => kind === 'look');
  const manifest = manifestEntry && (await readEntry(store, list.key, manifestEntry.name, unpackManifest));
  if (!manifest) return null;

  const isSamePlan = today !== undefined && (await digestOf(withoutLabels(today.plan))) === manifest.plan;
  const names = new Map(entries.flatMap(({ kind, index, name }) => (kind === 'frame' ? [[index, name]] : [])));
  // Past the take's end, this names nothing.
  const nameAt = (index: number): string => names.get(index) ?? frameName(index, list.key);
  const readStored = (index: number): Promise<StoredFrame | null> =>
    readEntry(store, list.key, nameAt(index), unpackFrame);
  const fits = today && (isSamePlan || (await hasSameParticles(today, manifest, readStored, names.keys())));
  // Another plan may number the vertices of its cloth differently, so the triangles are always the take's own.
  const base = fits ? today : await placeholderSimulation(manifest);
  const simulation = isSamePlan ? base : { ...base, cloths: manifest.cloths };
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
    models: manifest.materials.map(({ model }) => model),
    isSamePlan,
    isSameSilt: manifest.maker === (await thisBuild()),
  };
}
