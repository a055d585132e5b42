import type { Animated } from '../../kernels/world';
import { changesOf, type Key, type Keyable, type Segment, valueAtFrame } from './keys';

/** A value as a pure function of time, in seconds from the first frame. */
export interface Track<Value> extends Animated<Value> {
  /** Plain data that decides every value, by which a bake's key knows the track without sampling it. */
  signature: unknown;
  /** The same values up to `time`, with a signature that leaves out what comes later. It is constant if they are. */
  until(time: number): Track<Value>;
}

export function constant<Value>(value: Value): Track<Value> {
  const track: Track<Value> = { at: () => value, moving: false, signature: value, until: () => track };
  return track;
}

/** `recipe` stands for whatever `at` uses besides `sources`. With nothing moving, the result is a constant. */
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

/** Times reach whole frames only to within rounding. */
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
