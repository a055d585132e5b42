import { Vector3 } from 'three';
import type { Births } from '../../kernels/world';
import { bornBy, type Source } from '../emission/source';
import { PointSet } from '../sampling/point-set';
import { keepBirths } from './births';

/** In spacings. Closer pairs would be thrown apart by the solver's position correction in the first step. */
const CLEARANCE = 0.8;

/** Drops the first frame's particles that overlap those of an earlier emitter. On later frames the solver does this. */
export function withoutOverlaps(births: Births, sources: Source[], spacing: number): Births {
  const { ids, positions } = births;
  // Ids run through one source after another.
  const counts = sources.map((source) => bornBy(source, 0)).filter((count) => count > 0);
  if (counts.length < 2) return births;
  const firstOfLastSource = counts.slice(0, -1).reduce((sum, count) => sum + count);
  const taken = new PointSet(CLEARANCE * spacing, ids.length);
  const point = new Vector3();
  return keepBirths(births, (index) => {
    point.fromArray(positions, 3 * index);
    if (ids[index] >= counts[0] && taken.hasPointNear(point)) return false;
    if (ids[index] < firstOfLastSource) taken.add(point);
    return true;
  });
}
