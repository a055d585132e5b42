/** Generated meshes that collide as triangles, because the solver has no analytic shape for them. */
import { type BufferGeometry, CylinderGeometry, PlaneGeometry, SphereGeometry, TorusGeometry } from 'three';
import { SiltError } from '../errors';
import { geometryShape, placementOf } from '../geometry/primitives';
import type { Shape } from '../geometry/shape';
import type { NodeOutput } from '../graph/node-type';
import type { Vec3 } from '../vec3';
import { defineNode, type NodeContext } from './definition';
import { centerGizmo, centerParam, lengthParam, shapeOutput } from './shared';

const SEGMENTS = 40;

function centered({ overTime }: NodeContext<{ center: Vec3 }>, geometry: BufferGeometry): NodeOutput<Shape> {
  return shapeOutput(
    geometryShape(
      geometry,
      overTime(({ center }) => placementOf(center)),
    ),
  );
}

export const planeNode = defineNode({
  type: 'plane',
  label: 'Plane',
  keywords: ['Grid', 'Sheet'],
  category: 'Geometry',
  help: 'A level rectangle with no thickness, for cloth or a sheet to collide with.',
  inputs: {},
  output: 'mesh',
  params: {
    width: lengthParam('Width', 'Its length along X.', 1),
    depth: lengthParam('Depth', 'Its length along Z.', 1),
    center: centerParam,
  },
  gizmo: centerGizmo,
  evaluate({ width, depth }, _inputs, context) {
    // Near-square cells keep cloth made from a long strip from having thin triangles.
    const cells = (side: number): number => Math.min(Math.round(side / Math.min(width, depth)), 1000);
    return centered(context, new PlaneGeometry(width, depth, cells(width), cells(depth)).rotateX(-Math.PI / 2));
  },
});

const endRadius = (label: string, initial: number): ReturnType<typeof lengthParam> => ({
  ...lengthParam(label, 'Its radius at that end. At 0 the end is a point.', initial),
  above: undefined,
  min: 0,
});

export const coneNode = defineNode({
  type: 'cone',
  label: 'Cone',
  keywords: ['Funnel', 'Hopper'],
  category: 'Geometry',
  help: 'An upright cone. With its ends open it is a funnel or a tube.',
  inputs: {},
  output: 'mesh',
  params: {
    bottomRadius: endRadius('Bottom radius', 0.25),
    topRadius: endRadius('Top radius', 0),
    height: lengthParam('Height', 'Its length along Y.', 0.5),
    closed: { kind: 'toggle', label: 'Closed ends', help: 'Caps the top and the bottom.', default: true },
    center: centerParam,
  },
  gizmo: centerGizmo,
  evaluate({ bottomRadius, topRadius, height, closed }, _inputs, context) {
    if (bottomRadius + topRadius === 0) throw new SiltError('One of its radii must be above 0.');
    return centered(context, new CylinderGeometry(topRadius, bottomRadius, height, SEGMENTS, 4, !closed));
  },
});

export const torusNode = defineNode({
  type: 'torus',
  label: 'Torus',
  keywords: ['Ring', 'Donut'],
  category: 'Geometry',
  help: 'A ring lying flat.',
  inputs: {},
  output: 'mesh',
  params: {
    radius: lengthParam('Radius', 'From its centre to the middle of the tube.', 0.25),
    tubeRadius: lengthParam('Tube radius', 'The radius of the tube that forms the ring.', 0.08),
    center: centerParam,
  },
  gizmo: centerGizmo,
  evaluate: ({ radius, tubeRadius }, _inputs, context) =>
    centered(context, new TorusGeometry(radius, tubeRadius, SEGMENTS / 2, 2 * SEGMENTS).rotateX(Math.PI / 2)),
});

export const bowlNode = defineNode({
  type: 'bowl',
  label: 'Bowl',
  keywords: ['Hemisphere', 'Dish'],
  category: 'Geometry',
  help: 'The lower half of a sphere, open and with no thickness.',
  inputs: {},
  output: 'mesh',
  params: {
    radius: lengthParam('Radius', 'The radius of its rim, which is also its depth.', 0.25),
    center: { ...centerParam, help: 'The position of the centre of its rim.' },
  },
  gizmo: centerGizmo,
  evaluate: ({ radius }, _inputs, context) =>
    centered(context, new SphereGeometry(radius, SEGMENTS, SEGMENTS / 4, 0, 2 * Math.PI, Math.PI / 2, Math.PI / 2)),
});
