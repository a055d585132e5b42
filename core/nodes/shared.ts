import type { Vector3 } from 'three';
import { boundsOfMesh, centerOfMesh } from '../geometry/mesh';
import type { Shape } from '../geometry/shape';
import type { NodeOutput } from '../graph/node-type';
import { animatable, type Param } from '../graph/params';
import type { Vec3 } from '../vec3';
import { rounded } from '../wording';
import { pointGizmo } from './gizmos';

/** Far beyond any scene, and far below where float32 overflows. */
export const LARGEST = 1e6;

export function placeParam(label: string, help: string, initial: Vec3): Param & { kind: 'vector' } {
  return { kind: 'vector', label, help, unit: 'm', default: initial, min: -LARGEST, max: LARGEST, soft: [-2, 2] };
}

export function lengthParam(label: string, help: string, initial: number): Param & { kind: 'number' } {
  return { kind: 'number', label, help, unit: 'm', default: initial, above: 0, max: LARGEST, soft: [0.01, 2] };
}

export const centerParam = animatable(placeParam('Centre', 'The position of its centre.', [0, 0.25, 0]));
export const centerGizmo = pointGizmo({ position: 'center' });

export const seedParam: Param & { kind: 'number' } = {
  kind: 'number',
  label: 'Seed',
  help: 'Each seed gives a different random arrangement.',
  default: 1,
  integer: true,
  min: 0,
  max: 2 ** 32 - 1,
  soft: [0, 100],
};

export const frictionParam: Param & { kind: 'number' } = {
  kind: 'number',
  label: 'Friction',
  help: 'The coefficient of friction: 0 is as slippery as ice, and 1 is rough.',
  default: 0.8,
  min: 0,
  max: 100,
  soft: [0, 1.5],
  animatable: true,
};

export function colorParam(initial: string): Param & { kind: 'color' } {
  return {
    kind: 'color',
    label: 'Colour',
    help: 'Its colour in the viewport and in exports. Changing it keeps the bake.',
    default: initial,
  };
}

/** The centre of the shape's bounding box on the first frame. */
export function centerOf(shape: Shape): Vector3 {
  return centerOfMesh(shape.mesh);
}

export function shapeOutput(shape: Shape): NodeOutput<Shape> {
  const { min, max } = boundsOfMesh(shape.mesh);
  return { value: shape, summary: `${max.map((high, axis) => rounded(high - min[axis])).join(' × ')} m` };
}
