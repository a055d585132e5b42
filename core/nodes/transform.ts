import { Euler, MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import { SiltError } from '../errors';
import { boundsOf } from '../geometry/mesh';
import { transformShape } from '../geometry/shape';
import { defineNode } from '../graph/definition';
import { LARGEST, placeParam, shapeOutcome } from './shared';

export const transformNode = defineNode({
  type: 'transform',
  label: 'Transform',
  category: 'Geometry',
  help: 'Scales, then rotates, then moves a mesh.',
  inputs: { mesh: { type: 'mesh', label: 'Mesh', wires: 'one' } },
  output: 'mesh',
  params: {
    translate: placeParam('Move', 'How far to move it.', [0, 0, 0]),
    rotate: {
      kind: 'vector',
      label: 'Rotate',
      help: 'Turns about X, then Y, then Z.',
      unit: '°',
      default: [0, 0, 0],
      soft: [-180, 180],
    },
    scale: {
      kind: 'vector',
      label: 'Scale',
      help: 'A factor for each axis. A negative one mirrors.',
      default: [1, 1, 1],
      min: -LARGEST,
      max: LARGEST,
      soft: [0.1, 4],
    },
    pivot: {
      kind: 'choice',
      label: 'Pivot',
      help: 'The point that scaling and rotating leave in place.',
      default: 'center',
      options: { center: 'Centre of the mesh', origin: 'World origin' },
    },
  },
  evaluate({ translate, rotate, scale, pivot }, { mesh: shape }) {
    if (scale.includes(0)) throw new SiltError('A scale of 0 flattens the mesh to nothing.');
    const { min, max } = boundsOf(shape.mesh.positions);
    const fixed = pivot === 'center' ? new Vector3(...min).lerp(new Vector3(...max), 0.5) : new Vector3();
    const [x, y, z] = rotate.map(MathUtils.degToRad);
    // three.js names intrinsic orders, so ZYX turns about the world's X first.
    const rotation = new Quaternion().setFromEuler(new Euler(x, y, z, 'ZYX'));
    const matrix = new Matrix4()
      .compose(new Vector3(...translate).add(fixed), rotation, new Vector3(...scale))
      .multiply(new Matrix4().makeTranslation(fixed.negate()));
    return shapeOutcome(transformShape(shape, matrix));
  },
});
