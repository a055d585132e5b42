import { BufferAttribute, BufferGeometry } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { constant } from '../animation/track';
import { NORMAL, UV } from '../attributes/mesh';
import { type Attribute, allocateAttribute, attributeNamed, withAttribute } from '../attributes/table';
import { scaled } from '../formats/arrays';
import type { TriangleMesh } from '../geometry/mesh';
import { fillWithFaceNormals } from '../geometry/normals';
import { positionsAt } from '../geometry/pieces';
import { polygonsOf, promoteToCorners } from '../geometry/polygons';
import { meshAt, type Part } from '../geometry/shape';
import type { Collider } from '../simulation/inputs';
import type { ExportGeometry, ExportObject } from './export-object';

/** The ground is infinite, so it is written as a square that reaches this many metres from its centre. */
const GROUND_HALF_SIDE = 10;
const GROUND_TRIANGLES = Uint32Array.of(0, 1, 2, 0, 2, 3);
const GROUND_SQUARE: Omit<Part, 'pose'> = {
  positions: constant(scaled(Float32Array.of(-1, 0, -1, -1, 0, 1, 1, 0, 1, 1, 0, -1), GROUND_HALF_SIDE)),
  indices: GROUND_TRIANGLES,
  polygons: { counts: Uint32Array.of(4), vertices: Uint32Array.of(0, 1, 2, 3), triangleCorners: GROUND_TRIANGLES },
  attributes: [{ ...UV, domain: 'point', values: Float32Array.of(0, 1, 0, 0, 1, 0, 1, 1) }],
};
/** Velocities are differences over this many seconds: well within a frame, yet long enough for 32-bit positions. */
const DIFFERENCING_STEP = 1e-3;
/** A mesh that has no normals gets a hard edge wherever two faces meet at more than this angle. */
const CREASE_ANGLE = Math.PI / 6;
/** three.js joins corners that are within 0.01 units of each other. Scaling by this much makes that 10 microns. */
const WELDING_SCALE = 1000;

export function colliderObject(name: string, collider: Collider): ExportObject {
  const parts = collider.parts.map(
    (part): Part => (part.primitive === 'ground' ? { ...part, ...GROUND_SQUARE } : part),
  );
  const isStill = parts.every(({ pose, positions }) => !pose.moving && !positions.moving);
  let last: ExportGeometry | undefined;
  const geometryAt: ExportObject['geometryAt'] = (_, time) => {
    if (last && isStill) return last;
    const mesh = meshAt(parts, time);
    const [before, after] = [Math.max(0, time - DIFFERENCING_STEP), time + DIFFERENCING_STEP];
    const [from, to] = [positionsAt(parts, before), positionsAt(parts, after)];
    last = {
      ...mesh,
      attributes: withAttribute(mesh.attributes, cornerNormals(mesh)),
      velocities: to.map((end, at) => (end - from[at]) / (after - before)),
    };
    return last;
  };
  return { name, kind: 'mesh', geometryAt };
}

function cornerNormals(mesh: TriangleMesh): Attribute {
  const authored = attributeNamed(mesh.attributes, NORMAL.name);
  if (authored) return promoteToCorners(mesh, authored);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(scaled(mesh.positions, WELDING_SCALE), 3))
    .setIndex(new BufferAttribute(mesh.indices, 1));
  const byTriangle = toCreasedNormals(geometry, CREASE_ANGLE).getAttribute('normal').array;
  const { vertices, triangleCorners } = polygonsOf(mesh);
  const normals = allocateAttribute({ ...NORMAL, domain: 'corner' }, vertices.length);
  for (let at = 0; at < triangleCorners.length; at++) {
    for (let axis = 0; axis < 3; axis++) normals.values[3 * triangleCorners[at] + axis] = byTriangle[3 * at + axis];
  }
  // A corner that no triangle with an area uses has no direction, and renderers shade a zero normal black.
  fillWithFaceNormals(mesh, normals.values);
  return normals;
}
