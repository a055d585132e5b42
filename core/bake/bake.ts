import { type BakeCache, initialFrame } from './cache';
import type { EntryName } from './names';
import { type Progress, ProgressMeter } from './progress';
import { solveMissing } from './solve';
import { Turn } from './turn';

/** How often a bake looks at one that it waits for. It varies, so that two which start together fall out of step. */
const pollingDelay = (): number => 100 + 200 * Math.random();

export interface BakeRequest {
  cache: BakeCache;
  /** Bakes the indices from 0 to `frameCount - 1`. */
  frameCount: number;
  /** The number that messages give to index 0. */
  startFrame: number;
  /** Called only if something has to be solved. */
  getDevice(): Promise<GPUDevice>;
  /** Aborting keeps the finished frames, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called several times a second. */
  onProgress?(progress: Progress): void;
  /** Called once a frame is safely in the cache. */
  onFrame?(index: number): void;
}

interface Survey {
  entries: EntryName[];
  /** In ascending order. */
  missing: number[];
}

/** Solves the frames that the cache lacks. If another bake is solving the same simulation, this one follows it. */
export async function bake(request: BakeRequest): Promise<{ framesSimulated: number }> {
  const { cache, onFrame } = request;
  const turn = new Turn(cache);
  try {
    const { entries, missing } = await waitFor(turn, request);
    if (missing[0] === 0) {
      await cache.writeFrame(0, initialFrame(cache.simulation));
      onFrame?.(0);
    }
    const unsolved = missing.filter((index) => index > 0);
    const checkpoints = entries.flatMap(({ kind, index }) => (kind === 'checkpoint' ? index : []));
    if (unsolved.length > 0) await solveMissing(request, unsolved, checkpoints);
    return { framesSimulated: missing.length };
  } finally {
    await turn.end();
  }
}

async function survey({ cache, frameCount }: BakeRequest): Promise<Survey> {
  const entries = await cache.entries(frameCount);
  const cached = new Set(entries.flatMap(({ kind, index }) => (kind === 'frame' ? index : [])));
  const missing = Array.from({ length: frameCount }, (_, index) => index).filter((index) => !cached.has(index));
  return { entries, missing };
}

/** Returns when it is this bake's turn, or when nothing is left to solve. */
async function waitFor(turn: Turn, request: BakeRequest): Promise<Survey> {
  const { frameCount, signal, onFrame, onProgress } = request;
  let awaited: number[] = [];
  let meter: ProgressMeter | undefined;
  for (;;) {
    const [taking] = await Promise.allSettled([turn.take()]);
    const found = await survey(request);
    const missing = new Set(found.missing);
    for (const index of awaited) if (!missing.has(index)) onFrame?.(index);
    const protect = (): Promise<void> => turn.protect(found.entries.map(({ name }) => name));
    if (missing.size === 0) {
      // A full or read-only cache still serves the frames that it has.
      await protect().catch(() => undefined);
      return found;
    }
    if (taking.status === 'rejected') throw taking.reason;
    if (taking.value) {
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
