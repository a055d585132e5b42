import { Vector3 } from 'three';
import type { Births } from '../../kernels/world';
import { PointSet } from '../sampling/point-set';
import { keepBirths } from './births';

/** In spacings. Closer pairs would be thrown apart by the solver's position correction in the first step. */
const CLEARANCE = 0.8;

/** Drops the first frame's particles that lie on top of an earlier emitter's. The solver does this for later births. */
export function withoutOverlaps(births: Births, spacing: number): Births {
  const { materials, positions } = births;
  const last = materials[materials.length - 1];
  if (materials[0] === last) return births;
  const taken = new PointSet(CLEARANCE * spacing, materials.length);
  const point = new Vector3();
  return keepBirths(births, (index) => {
    point.fromArray(positions, 3 * index);
    if (materials[index] !== materials[0] && taken.hasPointNear(point)) return false;
    if (materials[index] !== last) taken.add(point);
    return true;
  });
}
