import type { BakeCache, Frame } from '../bake/cache';
import { FrameReader, type FrameSelection } from '../bake/frame-reader';

/**
 * Reads the next frame while the caller works. A frame that is missing or damaged is yielded as null.
 * Writers compare each frame with the one before, so a frame's memory is reused only after the next has been handled.
 */
export async function* readAhead(
  cache: BakeCache,
  first: number,
  last: number,
  selection: FrameSelection,
): AsyncGenerator<Frame | null> {
  const reader = new FrameReader(cache);
  const read = async (index: number): Promise<Frame | null> =>
    index <= last ? reader.read(index, selection).catch(() => null) : null;
  let previous: Frame | null = null;
  let next = read(first);
  for (let index = first; index <= last; index++) {
    const frame = await next;
    next = read(index + 1);
    yield frame;
    if (previous) reader.recycle(previous);
    previous = frame;
  }
}
