import type { BakeCache } from './cache';
import type { Progress } from './progress';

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
