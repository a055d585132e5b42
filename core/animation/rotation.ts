import { Euler, MathUtils, Quaternion } from 'three';
import type { Vec3 } from '../vec3';

/** three.js names intrinsic orders, so ZYX turns about the world's X first. */
const ORDER = 'ZYX';

/** The rotation by Euler angles in degrees: about X, then Y, then Z. */
export function rotationOf(degrees: Vec3): Quaternion {
  const [x, y, z] = degrees.map(MathUtils.degToRad);
  return new Quaternion().setFromEuler(new Euler(x, y, z, ORDER));
}

/** The Euler angles of a rotation that are nearest to `near`, so that keyframes do not spin the long way round. */
export function anglesOf(rotation: Quaternion, near: Vec3): Vec3 {
  const euler = new Euler().setFromQuaternion(rotation, ORDER);
  const [x, y, z] = [euler.x, euler.y, euler.z].map(MathUtils.radToDeg);
  const [direct, flipped] = [
    [x, y, z],
    [x + 180, 180 - y, z + 180],
  ].map((angles) => angles.map((angle, axis) => angle + 360 * Math.round((near[axis] - angle) / 360)) as Vec3);
  const distance = (angles: Vec3): number => Math.hypot(...angles.map((angle, axis) => angle - near[axis]));
  return distance(direct) <= distance(flipped) ? direct : flipped;
}
