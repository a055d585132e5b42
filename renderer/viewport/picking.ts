import { Mesh, type Raycaster, type Scene, Vector3, Vector4 } from 'three';
import type { DrawData } from '../worker/messages';

export interface Hit {
  /** The node that made it. */
  owner: string;
  point: Vector3;
  distance: number;
}

const isCutAway = ({ x, y, z }: Vector3, clipPlane: Vector4): boolean => clipPlane.dot(new Vector4(x, y, z, 1)) > 0;

/** The nearest first. */
export function surfaceHits(raycaster: Raycaster, scene: Scene, clipPlane: Vector4): Hit[] {
  return raycaster
    .intersectObjects(
      scene.children.filter((child) => child instanceof Mesh && child.name !== ''),
      false,
    )
    .filter(({ point }) => !isCutAway(point, clipPlane))
    .map(({ object, point, distance }) => ({ owner: object.name, point, distance }));
}

export function pointHits({ ray }: Raycaster, { points, materials }: DrawData, clipPlane: Vector4): Hit[] {
  let nearest: Hit | undefined;
  const point = new Vector3();
  for (const { positions, materialIndices: indices, radius } of points) {
    for (let i = 0; i < indices.length; i++) {
      if (ray.distanceSqToPoint(point.fromArray(positions, 3 * i)) > 3 * radius ** 2 || isCutAway(point, clipPlane))
        continue;
      const [owner, distance] = [materials[indices[i]]?.owner, point.distanceTo(ray.origin)];
      if (owner && distance < (nearest?.distance ?? Infinity)) nearest = { owner, distance, point: point.clone() };
    }
  }
  return nearest ? [nearest] : [];
}
