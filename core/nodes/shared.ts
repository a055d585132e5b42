import { boundsOf, type Vec3 } from '../geometry/mesh';
import type { Shape } from '../geometry/shape';
import type { Outcome } from '../graph/definition';
import type { Param } from '../graph/params';
import { rounded } from '../wording';

/** Far beyond any scene, and far below where float32 overflows. */
export const LARGEST = 1e6;

export function placeParam(label: string, help: string, initial: Vec3): Param & { kind: 'vector' } {
  return { kind: 'vector', label, help, unit: 'm', default: initial, min: -LARGEST, max: LARGEST, soft: [-2, 2] };
}

export function lengthParam(label: string, help: string, initial: number): Param & { kind: 'number' } {
  return { kind: 'number', label, help, unit: 'm', default: initial, above: 0, max: LARGEST, soft: [0.01, 2] };
}

export function shapeOutcome(shape: Shape): Outcome<Shape> {
  const { min, max } = boundsOf(shape.mesh.positions);
  return { value: shape, summary: `${max.map((high, axis) => rounded(high - min[axis])).join(' × ')} m` };
}
