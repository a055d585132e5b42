import type { Animated } from '../../kernels/world';

/** A value as a pure function of time, in seconds from the first frame. */
export interface Track<Value> extends Animated<Value> {
  /** Plain data that decides every value, by which a bake's key knows the track without sampling it. */
  signature: unknown;
}

export function constant<Value>(value: Value): Track<Value> {
  return { at: () => value, moving: false, signature: value };
}

/** `recipe` stands for whatever `at` uses besides `sources`. With nothing moving, the result is a constant. */
export function derive<Value>(recipe: unknown, sources: Track<unknown>[], at: (time: number) => Value): Track<Value> {
  if (!sources.some(({ moving }) => moving)) return constant(at(0));
  return { at, moving: true, signature: [recipe, sources.map(({ signature }) => signature)] };
}

export const TIME: Track<number> = { at: (time) => time, moving: true, signature: 'time' };
