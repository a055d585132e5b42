/**
 * Material that has fallen past every collider accelerates without limit, and would shorten the time step for ever. It
 * can hit only itself, so only its relative velocities count towards the step.
 */
import { Box3, Vector3 } from 'three';
import { worldDuring } from '../../kernels/conditions';
import type { Pose, World } from '../../kernels/world';
import { boundsOf } from '../geometry/mesh';
import { matrixAt, STILL } from '../geometry/shape';
import { hashOf } from '../numbers';

export const UNIT_BOX = new Box3(new Vector3(-1, -1, -1), new Vector3(1, 1, 1));

/** In spacings: the radius of the SPH kernel. */
const MARGIN = 2;
/** The cosine of the largest tilt at which the ground counts as level. A tilted ground has no lowest point. */
const LEVEL = 1 - 1e-9;

const boxes = new WeakMap<Float32Array, Box3>();

/** The bounding box of some positions. It is cached, so the array must never be modified. */
export function boxOf(positions: Float32Array): Box3 {
  let box = boxes.get(positions);
  if (!box) {
    const { min, max } = boundsOf(positions);
    box = positions.length > 0 ? new Box3(new Vector3(...min), new Vector3(...max)) : new Box3();
    boxes.set(positions, box);
  }
  return box;
}

export function cornersOf({ min, max }: Box3): Vector3[] {
  return Array.from(
    { length: 8 },
    (_, n) => new Vector3((n & 1 ? max : min).x, (n & 2 ? max : min).y, (n & 4 ? max : min).z),
  );
}

/**
 * The depth, measured as position · gravity, beyond which a particle has escaped. At each of `times` it lies below every
 * collider and pin, below the first frame's material, and below the newly emitted positions in `births`.
 */
export function escapeDepthOf(world: World, births: Float32Array, times: number[]): number {
  const gravity = new Vector3(...world.gravity);
  if (gravity.lengthSq() === 0) return Infinity;
  const depthOf = (box: Box3, pose: Pose, time: number): number => {
    const matrix = matrixAt(pose, time);
    return box.isEmpty() ? -Infinity : Math.max(...cornersOf(box).map((at) => at.applyMatrix4(matrix).dot(gravity)));
  };
  const depthOfGround = (pose: Pose, time: number): number => {
    const matrix = matrixAt(pose, time);
    const isLevel = -new Vector3(0, 1, 0).transformDirection(matrix).dot(gravity) > LEVEL * gravity.length();
    return isLevel ? new Vector3().applyMatrix4(matrix).dot(gravity) : Infinity;
  };
  const material = [births, world.particles.positions, ...world.cloths.map(({ positions }) => positions)];
  const depths = times.flatMap((time) => [
    ...material.map((positions) => depthOf(boxOf(positions), STILL, time)),
    ...world.colliders.map(({ kind, pose }) =>
      kind === 'ground' ? depthOfGround(pose, time) : depthOf(UNIT_BOX, pose, time),
    ),
    ...world.meshColliders.map(({ positions, pose }) => depthOf(boxOf(positions.at(time)), pose, time)),
    ...world.pins.map((pose) => depthOf(UNIT_BOX, pose, time)),
  ]);
  return Math.max(...depths) + MARGIN * world.spacing * gravity.length();
}

/** The largest relative speed of points within about `reach` of each other. Both arrays hold x y z triples. */
export function relativeSpeedOf(positions: number[], velocities: number[], reach: number): number {
  // Two cells that share a hash only make the answer larger.
  const cells = new Map<number, { cell: Vector3; range: Box3 }>();
  const [cell, velocity] = [new Vector3(), new Vector3()];
  for (let i = 0; i < positions.length; i += 3) {
    const { x, y, z } = cell.fromArray(positions, i).divideScalar(reach).floor();
    const entry = cells.get(hashOf(x, y, z)) ?? { cell: cell.clone(), range: new Box3() };
    cells.set(hashOf(x, y, z), entry);
    entry.range.expandByPoint(velocity.fromArray(velocities, i));
  }
  let largest = 0;
  for (const {
    cell: { x, y, z },
    range,
  } of cells.values()) {
    const around = range.clone();
    for (let n = 0; n < 27; n++) {
      const other = cells.get(hashOf(x + (n % 3) - 1, y + (Math.floor(n / 3) % 3) - 1, z + Math.floor(n / 9) - 1));
      if (other) around.union(other.range);
    }
    largest = Math.max(largest, around.getSize(velocity).length());
  }
  return largest;
}

/** How many of the points are below every collider, in a scene that has any. */
export function escapedIn(world: World, positions: Float32Array, time: number): number {
  if (world.colliders.length + world.meshColliders.length === 0) return 0;
  const now = worldDuring(world, time, 0);
  const depth = escapeDepthOf(now, new Float32Array(), [time]);
  const [gravity, point] = [new Vector3(...now.gravity), new Vector3()];
  let count = 0;
  for (let i = 0; i < positions.length; i += 3) if (point.fromArray(positions, i).dot(gravity) > depth) count++;
  return count;
}
