import { constant } from '../animation/track';
import { placementOf } from '../geometry/primitives';
import { isMoving, type Part } from '../geometry/shape';
import { counted, rounded } from '../wording';
import { defineNode } from './definition';
import { heightGizmo } from './gizmos';
import { frictionParam, LARGEST } from './shared';

export const colliderNode = defineNode({
  type: 'collider',
  label: 'Collider',
  keywords: ['MPM Collider', 'Static Object', 'Ground Plane', 'Collision', 'Obstacle', 'Effector'],
  category: 'World',
  help: 'A solid obstacle. With a mesh wired in, it is that mesh, which may be animated and needs no thickness. With nothing wired in, it is an endless ground plane.',
  inputs: { mesh: { type: 'mesh', label: 'Shape', wires: 'optional' } },
  output: 'collider',
  params: {
    friction: frictionParam,
    stickiness: {
      kind: 'number',
      label: 'Stickiness',
      help: 'Adhesion: how hard material that touches it must be pulled to come away, as a force per area.',
      unit: 'Pa',
      default: 0,
      min: 0,
      max: 1e9,
      soft: [0, 10000],
      animatable: true,
    },
    container: {
      kind: 'toggle',
      label: 'Container',
      help: 'Treats a closed shape as hollow, so that it keeps material inside it instead of pushing material out.',
      default: false,
    },
    seeThrough: {
      kind: 'toggle',
      label: 'See-through',
      help: 'Draws it transparent in the viewport. Containers are always drawn that way. Changing it keeps the bake.',
      default: false,
      keepsBake: true,
    },
    groundHeight: {
      kind: 'number',
      label: 'Ground height',
      help: 'The height of the ground plane. It applies only while no shape is wired in.',
      unlessWired: 'mesh',
      unit: 'm',
      default: 0,
      min: -LARGEST,
      max: LARGEST,
      soft: [-2, 2],
      animatable: true,
    },
  },
  preview: ({ seeThrough }) => ({ isSeeThrough: seeThrough }),
  gizmo: heightGizmo('groundHeight'),
  evaluate({ container, groundHeight }, { mesh: shape }, { overTime, nodeName }) {
    const surface = overTime(({ friction, stickiness }) => ({ friction, stickiness }));
    if (!shape) {
      const ground: Part = {
        primitive: 'ground',
        pose: overTime((now) => placementOf([0, now.groundHeight, 0])),
        positions: constant(new Float32Array()),
        indices: new Uint32Array(),
      };
      return {
        value: { nodeName: nodeName(), surface, parts: [ground], isContainer: false },
        summary: `Ground at ${rounded(groundHeight)} m`,
      };
    }
    const { parts, mesh } = shape;
    const isExact = !container && parts.every(({ primitive }) => primitive);
    const size = isExact ? counted(parts.length, 'shape') : counted(mesh.indices.length / 3, 'triangle');
    return {
      value: { nodeName: nodeName(), surface, parts, isContainer: container, shape },
      summary: [size, container && 'hollow', isMoving(shape) && 'moving'].filter(Boolean).join(', '),
    };
  },
});
