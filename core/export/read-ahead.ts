import type { BakeCache, Frame } from '../bake/cache';
import { FrameReader, type FrameSelection } from '../bake/frame-reader';

/**
 * Reads the next frame while the caller works. One that is missing or fails is null, for the caller to look into.
 * Writers compare a frame with the one before, so its arrays last until the next but one is asked for.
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
