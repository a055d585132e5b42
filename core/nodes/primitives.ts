import { placementOf, primitiveShape } from '../geometry/primitives';
import { animatable } from '../graph/params';
import { defineNode } from './definition';
import { centerGizmo, centerParam, lengthParam, shapeOutput } from './shared';

const radiusParam = animatable(lengthParam('Radius', 'The distance from its centre or axis to its surface.', 0.25));

export const boxNode = defineNode({
  type: 'box',
  label: 'Box',
  keywords: ['Cube'],
  category: 'Geometry',
  help: 'A box, to fill with material or to collide with.',
  inputs: {},
  output: 'mesh',
  params: {
    size: {
      ...lengthParam('Size', 'Width, height and depth.', 0),
      kind: 'vector',
      default: [0.5, 0.5, 0.5],
      animatable: true,
    },
    center: centerParam,
  },
  gizmo: centerGizmo,
  evaluate: (_params, _inputs, { overTime }) =>
    shapeOutput(
      primitiveShape(
        'box',
        overTime(({ size: [x, y, z], center }) => placementOf(center, [x / 2, y / 2, z / 2])),
      ),
    ),
});

export const sphereNode = defineNode({
  type: 'sphere',
  label: 'Sphere',
  keywords: ['Ball', 'UV Sphere'],
  category: 'Geometry',
  help: 'A sphere, to fill with material or to collide with.',
  inputs: {},
  output: 'mesh',
  params: { radius: radiusParam, center: centerParam },
  gizmo: centerGizmo,
  evaluate: (_params, _inputs, { overTime }) =>
    shapeOutput(
      primitiveShape(
        'sphere',
        overTime(({ radius, center }) => placementOf(center, [radius, radius, radius])),
      ),
    ),
});

export const cylinderNode = defineNode({
  type: 'cylinder',
  label: 'Cylinder',
  keywords: ['Tube', 'Rod'],
  category: 'Geometry',
  help: 'An upright cylinder, to fill with material or to collide with.',
  inputs: {},
  output: 'mesh',
  params: {
    radius: radiusParam,
    height: animatable(lengthParam('Height', 'Its length along Y.', 0.5)),
    center: centerParam,
  },
  gizmo: centerGizmo,
  evaluate: (_params, _inputs, { overTime }) =>
    shapeOutput(
      primitiveShape(
        'cylinder',
        overTime(({ radius, height, center }) => placementOf(center, [radius, height / 2, radius])),
      ),
    ),
});
