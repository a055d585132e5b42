import { Matrix4 } from 'three';
import { arrivalOf } from '../jumps';
import type { Pose, Triple } from '../world';

/** A pose during one step, measured from the solver's origin. */
export interface PoseStep {
  localToWorld: Matrix4;
  worldToLocal: Matrix4;
  /** Takes a local point to its velocity. */
  rate: Matrix4;
}

export function poseStep(pose: Pose, time: number, dt: number, origin: Triple): PoseStep {
  const now = pose.at(time);
  const next = arrivalOf(pose, time, time + dt);
  const localToWorld = new Matrix4().fromArray(now);
  for (const [axis, offset] of origin.entries()) localToWorld.elements[12 + axis] -= offset;
  const rate = new Matrix4().fromArray(next.map((value, i) => (value - now[i]) / dt));
  return { localToWorld, worldToLocal: localToWorld.clone().invert(), rate };
}
