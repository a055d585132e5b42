import { BoxGeometry, type BufferGeometry, CylinderGeometry, Matrix4, SphereGeometry } from 'three';
import type { PrimitiveKind } from '../../kernels/world';
import type { Vec3 } from '../vec3';
import { type MatrixTrack, type Shape, shapeOfMesh, transformShape } from './shape';

/** Fine enough that a round mesh's volume is within 0.2% of the exact shape's. */
const SEGMENTS = 96;

const UNIT_GEOMETRY = {
  box: (): BufferGeometry => new BoxGeometry(2, 2, 2),
  sphere: (): BufferGeometry => new SphereGeometry(1, SEGMENTS, SEGMENTS / 2),
  cylinder: (): BufferGeometry => new CylinderGeometry(1, 1, 2, SEGMENTS),
};

export function geometryShape(geometry: BufferGeometry, placement: MatrixTrack, primitive?: PrimitiveKind): Shape {
  const positions = Float32Array.from(geometry.getAttribute('position').array);
  const indices = Uint32Array.from(geometry.getIndex()?.array ?? []);
  return transformShape(shapeOfMesh({ positions, indices }, primitive), placement);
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
