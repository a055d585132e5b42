import { type BakeCache, initialFrame } from './cache';
import { explainFailure } from './failure';
import { type Progress, ProgressMeter } from './progress';
import { Stepper } from './stepper';

/** A killed or cancelled bake repeats at most about this much work. */
const CHECKPOINT_INTERVAL_MS = 5000;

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

/** Solves the frames that the cache lacks, from the latest checkpoint before them, holding one frame at a time. */
export async function bake(request: BakeRequest): Promise<{ framesSimulated: number }> {
  const { cache, frameCount, onFrame } = request;
  const cached = new Set(await cache.cachedIndices());
  const missing = Array.from({ length: frameCount }, (_, index) => index).filter((index) => !cached.has(index));
  if (missing[0] === 0) {
    await cache.writeFrame(0, initialFrame(cache.simulation));
    onFrame?.(0);
  }
  const unsolved = missing.filter((index) => index > 0);
  if (unsolved.length > 0) await solve(request, unsolved[0], unsolved[unsolved.length - 1]);
  return { framesSimulated: missing.length };
}

async function solve(request: BakeRequest, firstMissing: number, last: number): Promise<void> {
  const { cache, startFrame, signal, onProgress, onFrame } = request;
  const saved = await cache.readCheckpoint();
  const checkpoint = saved && saved.index < firstMissing ? saved : undefined;
  let index = checkpoint?.index ?? 0;
  let stepper: Stepper | undefined;
  try {
    stepper = await Stepper.create(await request.getDevice(), cache.simulation.plan, checkpoint);
    const meter = new ProgressMeter(index, last);
    let checkpointTime = performance.now();
    while (index < last) {
      const frame = await stepper.next((share) => {
        signal?.throwIfAborted();
        onProgress?.(meter.at(index + share));
      });
      await cache.writeFrame(++index, { ...frame, culled: stepper.culled });
      onFrame?.(index);
      if (index === last || performance.now() - checkpointTime > CHECKPOINT_INTERVAL_MS) {
        await cache.writeCheckpoint(await stepper.checkpoint());
        checkpointTime = performance.now();
      }
    }
    onProgress?.(meter.at(last));
  } catch (error) {
    throw explainFailure(error, startFrame + index + 1);
  } finally {
    stepper?.destroy();
  }
}
