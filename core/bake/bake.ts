import { initialFrame } from './cache';
import { BakeLock } from './lock';
import type { EntryName } from './names';
import { ProgressMeter } from './progress';
import type { BakeRequest } from './request';
import { solveMissing } from './solve';

/** How often a waiting bake tries the lock. It is random, so that two which start together do not keep colliding. */
const pollingDelay = (): number => 100 + 200 * Math.random();

interface CacheContents {
  entries: EntryName[];
  /** In ascending order. */
  missing: number[];
}

/**
 * Solves the frames that the cache lacks. If another bake is solving the same simulation, this one waits for its
 * frames.
 */
export async function bake(request: BakeRequest): Promise<{ framesSimulated: number }> {
  const { cache, onFrame } = request;
  const lock = new BakeLock(cache);
  try {
    const { entries, missing } = await waitFor(lock, request);
    if (missing[0] === 0) {
      await cache.writeFrame(0, initialFrame(cache.simulation));
      onFrame?.(0);
    }
    const unsolved = missing.filter((index) => index > 0);
    const checkpoints = entries.flatMap(({ kind, index }) => (kind === 'checkpoint' ? index : []));
    if (unsolved.length > 0) await solveMissing(request, unsolved, checkpoints);
    return { framesSimulated: missing.length };
  } finally {
    await lock.release();
  }
}

async function listContents({ cache, frameCount }: BakeRequest): Promise<CacheContents> {
  const entries = await cache.entries(frameCount);
  const cached = new Set(entries.flatMap(({ kind, index }) => (kind === 'frame' ? index : [])));
  const missing = Array.from({ length: frameCount }, (_, index) => index).filter((index) => !cached.has(index));
  return { entries, missing };
}

/** Returns when this bake holds the lock, or when nothing is left to solve. */
async function waitFor(lock: BakeLock, request: BakeRequest): Promise<CacheContents> {
  const { frameCount, signal, onFrame, onProgress } = request;
  let awaited: number[] = [];
  let meter: ProgressMeter | undefined;
  for (;;) {
    const [acquired] = await Promise.allSettled([lock.acquire()]);
    const found = await listContents(request);
    const missing = new Set(found.missing);
    for (const index of awaited) if (!missing.has(index)) onFrame?.(index);
    const protect = (): Promise<void> => lock.protect(found.entries.map(({ name }) => name));
    if (missing.size === 0) {
      // A full or read-only cache still serves the frames that it has.
      await protect().catch(() => undefined);
      return found;
    }
    if (acquired.status === 'rejected') throw acquired.reason;
    if (acquired.value) {
      await protect();
      return found;
    }
    awaited = found.missing;
    const position = Math.max(awaited[0] - 1, 0);
    meter ??= new ProgressMeter(position, frameCount - 1);
    onProgress?.(meter.at(position));
    await new Promise((resolve) => setTimeout(resolve, pollingDelay()));
    signal?.throwIfAborted();
  }
}
