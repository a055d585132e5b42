import { type Camera, Vector2, Vector3, Vector4 } from 'three';
import type { Vec3 } from '../../core/vec3';

export interface Projection {
  /** In pixels from the top left corner. */
  x: number;
  y: number;
  /** If the point is out of view: which way it lies, in radians clockwise from the right. */
  bearing?: number;
}

/** Where a point is in an image. One that is out of view is put `inset` pixels within the edge that it lies beyond. */
export function projectionOf(
  point: Vec3,
  camera: Camera,
  [width, height]: [number, number],
  inset: number,
): Projection {
  const seen = new Vector3(...point).applyMatrix4(camera.matrixWorldInverse);
  const { x, y, w } = new Vector4(...seen.toArray(), 1).applyMatrix4(camera.projectionMatrix);
  const half = new Vector2(width / 2, height / 2);
  // Dividing by w would mirror a point that is behind the camera.
  const way = new Vector2(x, -y).multiply(half);
  if (Math.abs(x) < w && Math.abs(y) < w) return { x: half.x + way.x / w, y: half.y + way.y / w };
  if (way.lengthSq() === 0) way.set(0, 1);
  const room = half.clone().subScalar(inset).max(new Vector2(1, 1));
  way.divideScalar(Math.max(Math.abs(way.x) / room.x, Math.abs(way.y) / room.y));
  return { x: half.x + way.x, y: half.y + way.y, bearing: way.angle() };
}
