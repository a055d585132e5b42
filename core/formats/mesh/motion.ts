import { Matrix4 } from 'three';
import type { Animated, Pose } from '../../../kernels/world';

export function fixed<Value>(value: Value): Animated<Value> {
  return { at: () => value, moving: false };
}

export const IDENTITY: Pose = fixed(new Matrix4().toArray());

/** Caches its latest value, since every joint of a skeleton asks for the same time of all those above it. */
export function changing<Value>(compute: (time: number) => Value): Animated<Value> {
  let latest: { time: number; value: Value } | undefined;
  return {
    moving: true,
    at(time) {
      if (latest?.time !== time) latest = { time, value: compute(time) };
      return latest.value;
    },
  };
}

/** A value that changes only if one of `sources` does. */
export function following<Value>(sources: Animated<unknown>[], compute: (time: number) => Value): Animated<Value> {
  return sources.some(({ moving }) => moving) ? changing(compute) : fixed(compute(0));
}

export function poseOf(matrix: Animated<Matrix4>): Pose {
  return following([matrix], (time) => matrix.at(time).toArray());
}

export function chained(outer: Animated<Matrix4>, inner: Animated<Matrix4>): Animated<Matrix4> {
  return following([outer, inner], (time) => outer.at(time).clone().multiply(inner.at(time)));
}

export interface KeyInterval {
  from: number;
  to: number;
  /** The interpolation weight of `to`, from 0 up to 1. */
  fraction: number;
}

/** The two of `count` ascending times between which `time` falls. Outside them, both are the nearest end. */
export function intervalAround(count: number, timeOf: (index: number) => number, time: number): KeyInterval {
  let [from, to] = [0, count - 1];
  if (time <= timeOf(from)) return { from, to: from, fraction: 0 };
  if (time >= timeOf(to)) return { from: to, to, fraction: 0 };
  while (to - from > 1) {
    const middle = Math.floor((from + to) / 2);
    if (timeOf(middle) <= time) from = middle;
    else to = middle;
  }
  return { from, to, fraction: (time - timeOf(from)) / (timeOf(to) - timeOf(from)) };
}

export function areAscending(times: ArrayLike<number>): boolean {
  for (let i = 0; i < times.length; i++) {
    if (!Number.isFinite(times[i]) || (i > 0 && times[i] < times[i - 1])) return false;
  }
  return true;
}
