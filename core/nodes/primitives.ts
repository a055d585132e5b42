import { primitiveShape } from '../geometry/primitives';
import { defineNode } from '../graph/definition';
import { centerParam, lengthParam, shapeOutcome } from './shared';

export const boxNode = defineNode({
  type: 'box',
  label: 'Box',
  category: 'Geometry',
  help: 'A box, to fill with material or to collide with.',
  inputs: {},
  output: 'mesh',
  params: {
    size: { ...lengthParam('Size', 'Width, height and depth.', 0), kind: 'vector', default: [0.5, 0.5, 0.5] },
    center: centerParam,
  },
  evaluate: ({ size: [x, y, z], center }) => shapeOutcome(primitiveShape('box', center, [x / 2, y / 2, z / 2])),
});

export const sphereNode = defineNode({
  type: 'sphere',
  label: 'Sphere',
  category: 'Geometry',
  help: 'A sphere, to fill with material or to collide with.',
  inputs: {},
  output: 'mesh',
  params: { radius: lengthParam('Radius', 'Half its width.', 0.25), center: centerParam },
  evaluate: ({ radius, center }) => shapeOutcome(primitiveShape('sphere', center, [radius, radius, radius])),
});

export const cylinderNode = defineNode({
  type: 'cylinder',
  label: 'Cylinder',
  category: 'Geometry',
  help: 'An upright cylinder, to fill with material or to collide with.',
  inputs: {},
  output: 'mesh',
  params: {
    radius: lengthParam('Radius', 'Half its width.', 0.25),
    height: lengthParam('Height', 'Its length along Y.', 0.5),
    center: centerParam,
  },
  evaluate: ({ radius, height, center }) =>
    shapeOutcome(primitiveShape('cylinder', center, [radius, height / 2, radius])),
});
