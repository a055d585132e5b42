import type { Animated } from '../../kernels/world';
import { changesOf, type Key, type Keyable, type Segment, valueAtFrame } from './keys';

/** A value as a pure function of time, in seconds from the first frame. */
export interface Track<Value> extends Animated<Value> {
  /** Plain data that determines every value, so that a bake's key can hash the track without sampling it. */
  signature: unknown;
  /**
   * A track with the same values up to `time`, whose signature leaves out what comes later, so that a later edit keeps
   * the earlier frames. It is a constant if nothing changes by then.
   */
  until(time: number): Track<Value>;
}

export function constant<Value>(value: Value): Track<Value> {
  const track: Track<Value> = { at: () => value, moving: false, signature: value, until: () => track };
  return track;
}

/**
 * A track computed from others. `recipe` is plain data for whatever `at` uses besides `sources`, and goes into the
 * signature. If no source moves, the result is a constant.
 */
export function derive<Value>(recipe: unknown, sources: Track<unknown>[], at: (time: number) => Value): Track<Value> {
  if (!sources.some(({ moving }) => moving)) return constant(at(0));
  const until = (time: number): Track<Value> =>
    derive(
      recipe,
      sources.map((source) => source.until(time)),
      at,
    );
  return { at, moving: true, signature: [recipe, sources.map(({ signature }) => signature)], until };
}

export const TIME: Track<number> = { at: (time) => time, moving: true, signature: 'time', until: () => TIME };

/** A time that is meant to be a whole frame may miss it by a rounding error. */
const FRAME_TOLERANCE = 1e-7;

export function keyed(keys: readonly Key[], fps: number, startFrame: number): Track<Keyable> {
  const frameAt = (time: number): number => {
    const frame = startFrame + time * fps;
    return Math.abs(frame - Math.round(frame)) < FRAME_TOLERANCE ? Math.round(frame) : frame;
  };
  const at = (time: number): Keyable => valueAtFrame(keys, frameAt(time));
  const through = (changes: Segment[]): Track<Keyable> => {
    if (changes.length === 0) return constant(at(0));
    const hasBegun = ({ start, end, ease }: Segment, frame: number): boolean =>
      ease === 'hold' ? end <= frame : start < frame;
    return {
      at,
      moving: true,
      signature: [changes, fps, startFrame],
      until: (time) => through(changes.filter((change) => hasBegun(change, frameAt(time)))),
    };
  };
  return through(changesOf(keys).filter(({ end }) => end > startFrame));
}
