import type { BakeCache, Frame } from '../bake/cache';

/** A read takes several turns of the event loop to start, so with only one under way the disk would often be idle. */
const FRAMES_AHEAD = 2;

/** Reads frames in order while the caller works. One that is missing or fails is null, for the caller to look into. */
export async function* readAhead(cache: BakeCache, first: number, last: number): AsyncGenerator<Frame | null> {
  const reads: Promise<Frame | null>[] = [];
  for (let index = first, next = first; index <= last; index++) {
    while (next <= Math.min(last, index + FRAMES_AHEAD)) reads.push(cache.readFrame(next++).catch(() => null));
    yield (await reads.shift()) ?? null;
  }
}
