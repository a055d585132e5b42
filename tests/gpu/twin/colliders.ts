import { Matrix4, Quaternion, Vector3 } from 'three';
import type { PrimitiveCollider } from '../../../kernels/world';
import type { Vector } from './algebra';

/** The exact signed distance, for shapes that are moved, turned and sized but still round where they were round. */
export function signedDistance({ kind: shape, pose }: PrimitiveCollider, position: Vector) {
  const [centre, rotation, half] = [new Vector3(), new Quaternion(), new Vector3()];
  new Matrix4().fromArray(pose.at(0)).decompose(centre, rotation, half);
  const { x, y, z } = new Vector3(...position).sub(centre).applyQuaternion(rotation.invert());
  const beyond = (excess: Vector) =>
    Math.hypot(...excess.map((e) => Math.max(e, 0))) + Math.min(Math.max(...excess), 0);
  if (shape === 'ground') return y;
  if (shape === 'sphere') return Math.hypot(x, y, z) - half.x;
  if (shape === 'cylinder') return beyond([Math.hypot(x, z) - half.x, Math.abs(y) - half.y]);
  return beyond([Math.abs(x) - half.x, Math.abs(y) - half.y, Math.abs(z) - half.z]);
}

export function normalAt(collider: PrimitiveCollider, position: Vector) {
  const shifted = (axis: number, by: number) => position.map((value, i) => (i === axis ? value + by : value));
  return [0, 1, 2].map(
    (axis) => (signedDistance(collider, shifted(axis, 1e-7)) - signedDistance(collider, shifted(axis, -1e-7))) / 2e-7,
  );
}
