import { Matrix4 } from 'three';
import { SiltError } from '../errors';
import { defineNode } from '../graph/definition';
import { counted, rounded } from '../wording';
import { LARGEST } from './shared';

export const colliderNode = defineNode({
  type: 'collider',
  label: 'Collider',
  category: 'World',
  help: 'Something solid: the boxes, spheres and cylinders wired into it or, with nothing wired, the ground.',
  inputs: { mesh: { type: 'mesh', label: 'Shape', wires: 'optional' } },
  output: 'collider',
  params: {
    friction: {
      kind: 'number',
      label: 'Friction',
      help: 'The Coulomb coefficient: 0 is ice, 1 is rough.',
      default: 0.8,
      min: 0,
      max: 100,
      soft: [0, 1.5],
    },
    groundHeight: {
      kind: 'number',
      label: 'Ground height',
      help: 'The level of the ground. It has no effect once a shape is wired in.',
      unit: 'm',
      default: 0,
      min: -LARGEST,
      max: LARGEST,
      soft: [-2, 2],
    },
  },
  evaluate({ friction, groundHeight }, { mesh: shape }) {
    if (!shape) {
      const localToWorld = new Matrix4().makeTranslation(0, groundHeight, 0).toArray();
      return {
        value: { primitives: [{ kind: 'ground' as const, localToWorld }], friction },
        summary: `Ground at ${rounded(groundHeight)} m`,
      };
    }
    if (!shape.primitives) throw new SiltError('Only boxes, spheres and cylinders can collide, not a mesh file.');
    return {
      value: { primitives: shape.primitives, friction, shape },
      summary: counted(shape.primitives.length, 'shape'),
    };
  },
});
