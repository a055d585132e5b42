import { BoxGeometry, type BufferGeometry, CylinderGeometry, Matrix4, SphereGeometry } from 'three';
import type { PrimitiveKind } from '../../kernels/world';
import { NORMAL, UV } from '../attributes/mesh';
import type { Vec3 } from '../vec3';
import type { Polygons, TriangleMesh } from './mesh';
import { type MatrixTrack, type Shape, shapeOfMesh, transformShape } from './shape';

/** Fine enough that a round mesh's volume is within 0.2% of the exact shape's. */
const SEGMENTS = 96;

const UNIT_GEOMETRY = {
  box: (): BufferGeometry => new BoxGeometry(2, 2, 2),
  sphere: (): BufferGeometry => new SphereGeometry(1, SEGMENTS, SEGMENTS / 2),
  cylinder: (): BufferGeometry => new CylinderGeometry(1, 1, 2, SEGMENTS),
};

export function geometryShape(geometry: BufferGeometry, placement: MatrixTrack, primitive?: PrimitiveKind): Shape {
  const floats = (name: string): Float32Array => Float32Array.from(geometry.getAttribute(name).array);
  const indices = Uint32Array.from(geometry.getIndex()?.array ?? []);
  const mesh: TriangleMesh = {
    positions: floats('position'),
    indices,
    polygons: quadsOf(indices),
    attributes: [
      { ...UV, domain: 'point', values: floats('uv') },
      { ...NORMAL, domain: 'point', values: floats('normal') },
    ],
  };
  return transformShape(shapeOfMesh(mesh, primitive), placement);
}

/** three.js writes each quad a b c d as the triangles a b d and b c d. Those at poles and on caps stay triangles. */
function quadsOf(indices: Uint32Array): Polygons {
  const counts: number[] = [];
  const vertices: number[] = [];
  const triangleCorners: number[] = [];
  while (triangleCorners.length < indices.length) {
    const [a, b, d, nextB, c, nextD] = indices.subarray(triangleCorners.length, triangleCorners.length + 6);
    const isQuad = b === nextB && d === nextD;
    for (const corner of isQuad ? [0, 1, 3, 1, 2, 3] : [0, 1, 2]) triangleCorners.push(vertices.length + corner);
    vertices.push(...(isQuad ? [a, b, c, d] : [a, b, d]));
    counts.push(isQuad ? 4 : 3);
  }
  return {
    counts: Uint32Array.from(counts),
    vertices: Uint32Array.from(vertices),
    triangleCorners: Uint32Array.from(triangleCorners),
  };
}

export function primitiveShape(kind: keyof typeof UNIT_GEOMETRY, placement: MatrixTrack): Shape {
  return geometryShape(UNIT_GEOMETRY[kind](), placement, kind);
}

export function placementOf(center: Vec3, halfExtents: Vec3 = [1, 1, 1]): number[] {
  return new Matrix4()
    .makeScale(...halfExtents)
    .setPosition(...center)
    .toArray();
}
