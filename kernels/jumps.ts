/** A held key or a looping clip moves a shape in no time. That is not motion: it has no speed and sweeps nothing. */
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Animated, Pose } from './world';

/** Smooth motion soon splits evenly as a span is halved. A jump keeps more than this share of it on one side. */
const LOPSIDED = 0.7;
const HALVINGS = 12;

function distanceBetween(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** The last moment before a track jumps, if it does after `start` and up to `end`. */
export function jumpWithin(track: Animated<ArrayLike<number>>, start: number, end: number): number | undefined {
  if (!track.moving) return undefined;
  let [early, late] = [start, end].map((time) => ({ time, value: track.at(time) }));
  for (let halving = 0; halving < HALVINGS; halving++) {
    const time = (early.time + late.time) / 2;
    const middle = { time, value: track.at(time) };
    const [before, after] = [early, late].map(({ value }) => distanceBetween(value, middle.value));
    if (Math.max(before, after) <= LOPSIDED * (before + after)) return undefined;
    [early, late] = before > after ? [early, middle] : [middle, late];
  }
  return early.time;
}

/** Where a track's motion from `start` has brought it by `end`. It stops short of a jump. */
export function arrivalOf<Value extends ArrayLike<number>>(track: Animated<Value>, start: number, end: number): Value {
  return track.at(jumpWithin(track, start, end) ?? end);
}

/** For a pin, which must bring its material along: a pose that jumps in this frame travels there over the frame instead. */
export function withJumpSpread(pose: Pose, start: number, end: number): Pose {
  if (jumpWithin(pose, start, end) === undefined) return pose;
  const [from, to] = [start, end].map((time) => {
    const parts = { place: new Vector3(), turn: new Quaternion(), size: new Vector3() };
    new Matrix4().fromArray(pose.at(time)).decompose(parts.place, parts.turn, parts.size);
    return parts;
  });
  const at = (time: number): number[] => {
    const share = (time - start) / (end - start);
    const [place, size] = [from.place.clone().lerp(to.place, share), from.size.clone().lerp(to.size, share)];
    return new Matrix4().compose(place, from.turn.clone().slerp(to.turn, share), size).toArray();
  };
  return { at, moving: true };
}
