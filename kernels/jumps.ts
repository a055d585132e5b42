/** A held key or a looping clip moves a shape in no time. Such a jump is not motion: it has no speed and hits nothing. */
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Animated, Pose } from './world';

/**
 * A jump is found by bisecting time. Smooth motion soon divides evenly between the halves, whereas a jump leaves more
 * than this fraction of the distance in one of them.
 */
const JUMP_FRACTION = 0.7;
const BISECTIONS = 12;

interface TrackSample<Value> {
  time: number;
  value: Value;
}

function distanceBetween(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** The last sample before a jump, or the one at `end` if there is no jump. */
function lastSmoothSample<Value extends ArrayLike<number>>(
  track: Animated<Value>,
  start: number,
  end: number,
): TrackSample<Value> {
  const sampleAt = (time: number): TrackSample<Value> => ({ time, value: track.at(time) });
  const last = sampleAt(end);
  if (!track.moving) return last;
  let [early, late] = [sampleAt(start), last];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = sampleAt((early.time + late.time) / 2);
    const [before, after] = [early, late].map(({ value }) => distanceBetween(value, middle.value));
    if (Math.max(before, after) <= JUMP_FRACTION * (before + after)) return last;
    [early, late] = before > after ? [early, middle] : [middle, late];
  }
  return early;
}

/** The last moment before a track jumps, if it does after `start` and up to `end`. */
export function jumpWithin(track: Animated<ArrayLike<number>>, start: number, end: number): number | undefined {
  const time = track.moving ? lastSmoothSample(track, start, end).time : end;
  return time < end ? time : undefined;
}

/** Where a track's motion from `start` has brought it by `end`. It stops short of a jump. */
export function arrivalOf<Value extends ArrayLike<number>>(track: Animated<Value>, start: number, end: number): Value {
  return lastSmoothSample(track, start, end).value;
}

/** If the pose jumps in this frame, spreads that move over the frame. A pin needs this, to bring its material along. */
export function withJumpSpread(pose: Pose, start: number, end: number): Pose {
  if (jumpWithin(pose, start, end) === undefined) return pose;
  const [from, to] = [start, end].map((time) => {
    const parts = { position: new Vector3(), rotation: new Quaternion(), scale: new Vector3() };
    new Matrix4().fromArray(pose.at(time)).decompose(parts.position, parts.rotation, parts.scale);
    return parts;
  });
  const at = (time: number): number[] => {
    const t = (time - start) / (end - start);
    const [position, scale] = [from.position.clone().lerp(to.position, t), from.scale.clone().lerp(to.scale, t)];
    return new Matrix4().compose(position, from.rotation.clone().slerp(to.rotation, t), scale).toArray();
  };
  return { at, moving: true };
}
