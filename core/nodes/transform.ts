import { Matrix4, Vector3 } from 'three';
import { componentsOf } from '../animation/keys';
import { rotationOf } from '../animation/rotation';
import { SiltError } from '../errors';
import { transformShape } from '../geometry/shape';
import { defineNode } from './definition';
import { transformGizmo } from './gizmos';
import { centerOf, LARGEST, placeParam, shapeOutput } from './shared';

export const transformNode = defineNode({
  type: 'transform',
  label: 'Transform',
  keywords: ['Xform', 'Move', 'Transform Geometry'],
  category: 'Geometry',
  help: 'Scales, then rotates, then moves a mesh. Keyframe it to animate colliders, emitters, pins and regions.',
  inputs: { mesh: { type: 'mesh', label: 'Mesh', wires: 'one' } },
  output: 'mesh',
  params: {
    translate: { ...placeParam('Translate', 'How far to move the mesh along each axis.', [0, 0, 0]), animatable: true },
    rotate: {
      kind: 'vector',
      label: 'Rotate',
      help: 'Euler angles, applied about X, then Y, then Z.',
      unit: '°',
      default: [0, 0, 0],
      soft: [-180, 180],
      animatable: true,
    },
    scale: {
      kind: 'vector',
      label: 'Scale',
      help: 'A factor for each axis. A negative factor mirrors the mesh.',
      default: [1, 1, 1],
      min: -LARGEST,
      max: LARGEST,
      soft: [0.1, 4],
      animatable: true,
    },
    pivot: {
      kind: 'choice',
      label: 'Pivot',
      help: 'The point that scaling and rotating leave in place.',
      default: 'center',
      options: { center: 'Centre of the mesh', origin: 'World origin' },
    },
  },
  gizmo: transformGizmo({ translate: 'translate', rotate: 'rotate', scale: 'scale' }, (read, center) =>
    read('pivot') === 'center' ? center : [0, 0, 0],
  ),
  evaluate({ pivot }, { mesh: shape }, { overTime, keyedValues }) {
    const scales = keyedValues('scale').map(componentsOf);
    if (scales.some((scale) => scale.some((factor, axis) => factor * scales[0][axis] <= 0))) {
      throw new SiltError('A scale of 0, or one that passes through 0, flattens the mesh to nothing.');
    }
    const fixed = pivot === 'center' ? centerOf(shape) : new Vector3();
    const matrix = overTime(
      ({ translate, rotate, scale }) =>
        new Matrix4()
          .compose(new Vector3(...translate).add(fixed), rotationOf(rotate), new Vector3(...scale))
          .multiply(new Matrix4().makeTranslation(fixed.clone().negate()))
          .toArray(),
      fixed.toArray(),
    );
    return shapeOutput(transformShape(shape, matrix));
  },
});
