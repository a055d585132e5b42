import { Box3, Matrix4, Vector3 } from 'three';
import type { Collider, ColliderShape } from '../../kernels/world';

/** In spacings. Closer pairs would be thrown apart by the solver's position correction in the first step. */
const CLEARANCE = 0.8;

const CONTAINS: Record<ColliderShape, (local: Vector3) => boolean> = {
  ground: ({ y }) => y < 0,
  box: ({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1,
  sphere: (local) => local.lengthSq() < 1,
  cylinder: ({ x, y, z }) => Math.abs(y) < 1 && x * x + z * z < 1,
};

export interface Culled {
  /** The surviving positions of each body. */
  kept: Float32Array[];
  insideColliders: number;
  overlapping: number;
}

/** Drops the samples that start inside a collider, or on top of the samples of an earlier body. */
export function cullSamples(bodies: Float32Array[], colliders: Collider[], spacing: number): Culled {
  const culled: Culled = { kept: [], insideColliders: 0, overlapping: 0 };
  const solids = colliders.map(({ shape, worldToLocal }) => ({ shape, matrix: new Matrix4().fromArray(worldToLocal) }));
  const point = new Vector3();
  const local = new Vector3();
  for (const positions of bodies) {
    const isTaken = proximityTest(culled.kept, new Box3().setFromArray(positions), CLEARANCE * spacing);
    const survivors = new Float32Array(positions.length);
    let length = 0;
    for (let i = 0; i < positions.length; i += 3) {
      point.fromArray(positions, i);
      if (solids.some(({ shape, matrix }) => CONTAINS[shape](local.copy(point).applyMatrix4(matrix)))) {
        culled.insideColliders++;
      } else if (isTaken(point)) {
        culled.overlapping++;
      } else {
        point.toArray(survivors, length);
        length += 3;
      }
    }
    culled.kept.push(survivors.subarray(0, length));
  }
  return culled;
}

/** Tells whether a point of `region` lies within `distance` of any point of `bodies`. */
function proximityTest(bodies: Float32Array[], region: Box3, distance: number): (point: Vector3) => boolean {
  const reach = region.clone().expandByScalar(distance);
  const cellOf = (coordinate: number): number => Math.floor(coordinate / distance);
  // Cells that share a hash only cost a few more distance tests.
  const hash = (x: number, y: number, z: number): number =>
    Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791);
  const cells = new Map<number, Vector3[]>();
  const occupied = new Box3();
  const probe = new Vector3();
  for (const positions of bodies) {
    for (let i = 0; i < positions.length; i += 3) {
      if (!reach.containsPoint(probe.fromArray(positions, i))) continue;
      const key = hash(cellOf(probe.x), cellOf(probe.y), cellOf(probe.z));
      cells.set(key, [...(cells.get(key) ?? []), probe.clone()]);
      occupied.expandByPoint(probe);
    }
  }
  occupied.expandByScalar(distance);
  return (point) => {
    if (!occupied.containsPoint(point)) return false;
    const [x, y, z] = [cellOf(point.x), cellOf(point.y), cellOf(point.z)];
    for (let n = 0; n < 27; n++) {
      const cell = cells.get(hash(x - 1 + (n % 3), y - 1 + (Math.floor(n / 3) % 3), z - 1 + Math.floor(n / 9)));
      if (cell?.some((other) => other.distanceTo(point) < distance)) return true;
    }
    return false;
  };
}
