import { Box3, Vector3 } from 'three';
import type { Pose, World } from '../../kernels/world';
import { boundsOf } from '../geometry/mesh';
import { matrixAt } from '../geometry/shape';

/** Points, as x y z triples. */
export interface Cloud {
  positions: Float32Array;
  velocities: Float32Array;
}

/** How lively the coming frame may be. */
export interface Pace {
  /** What anything can reach without being squeezed: speeds now, the scenery's, and a frame of acceleration. */
  speed: number;
  /** The square root of gravity times the material's height, which measures the pressure at its foot. */
  headSpeed: number;
}

/** A pose is checked this often in a frame, so that a quick shake is not missed. */
const POSE_SAMPLES = 4;

export function paceOf(world: World, clouds: Cloud[], start: number, frameTime: number): Pace {
  const extent = new Box3();
  for (const { positions } of clouds) extent.union(boxOf(positions));
  const size = extent.getSize(new Vector3());
  const head = world.gravity.reduce((sum, pull, axis) => sum + Math.abs(pull) * size.getComponent(axis), 0);

  const unit = new Box3(new Vector3(-1, -1, -1), new Vector3(1, 1, 1));
  const scenery = [
    ...[...world.colliders.map(({ pose }) => pose), ...world.pins].map((pose) =>
      poseSpeed(pose, unit, start, frameTime),
    ),
    ...world.meshColliders.map(({ pose, positions }) => {
      if (!pose.moving && !positions.moving) return 0;
      const [now, next] = [positions.at(start), positions.at(start + frameTime)];
      const morph = longest(now.map((value, i) => next[i] - value)) * matrixAt(pose, start).getMaxScaleOnAxis();
      return morph / frameTime + poseSpeed(pose, boxOf(now), start, frameTime);
    }),
  ];
  const gains = world.fields.map(({ kind, strength = 0, vector = [0, 0, 0] }) =>
    kind === 'wind' ? Math.hypot(...vector) * Math.min(1, strength * frameTime) : Math.abs(strength) * frameTime,
  );
  const gained = gains.reduce((sum, gain) => sum + gain, Math.hypot(...world.gravity) * frameTime);
  const fastest = Math.max(0, ...clouds.map(({ velocities }) => longest(velocities)), ...scenery);
  return { speed: fastest + gained, headSpeed: Math.sqrt(head) };
}

function boxOf(positions: Float32Array): Box3 {
  const { min, max } = boundsOf(positions);
  return new Box3(new Vector3(...min), new Vector3(...max));
}

/** The speed of the fastest corner of a box that the pose carries. */
function poseSpeed(pose: Pose, { min, max }: Box3, start: number, frameTime: number): number {
  if (!pose.moving) return 0;
  const step = frameTime / POSE_SAMPLES;
  let fastest = 0;
  for (let sample = 0; sample < POSE_SAMPLES; sample++) {
    const [now, next] = [sample, sample + 1].map((k) => matrixAt(pose, start + k * step));
    for (let n = 0; n < 8; n++) {
      const corner = new Vector3((n & 1 ? max : min).x, (n & 2 ? max : min).y, (n & 4 ? max : min).z);
      fastest = Math.max(fastest, corner.clone().applyMatrix4(now).distanceTo(corner.applyMatrix4(next)) / step);
    }
  }
  return fastest;
}

function longest(vectors: Float32Array): number {
  let squared = 0;
  for (let i = 0; i < vectors.length; i += 3) {
    squared = Math.max(squared, vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2);
  }
  return Math.sqrt(squared);
}
