import { Matrix4, Vector3 } from 'three';
import type { ColliderShape } from '../../kernels/world';
import type { TriangleMesh } from './mesh';

/** An exact shape: a unit box, sphere or cylinder, or the ground, under an affine map. */
export interface Primitive {
  kind: ColliderShape;
  /** Column-major 4 x 4 matrix. */
  localToWorld: number[];
}

export interface Shape {
  mesh: TriangleMesh;
  /** The exact form of the mesh, as long as it is made of primitives alone. */
  primitives?: Primitive[];
}

export function transformShape({ mesh, primitives }: Shape, matrix: Matrix4): Shape {
  const positions = new Float32Array(mesh.positions.length);
  const point = new Vector3();
  for (let i = 0; i < positions.length; i += 3) {
    point.fromArray(mesh.positions, i).applyMatrix4(matrix).toArray(positions, i);
  }
  // A mirror would turn the mesh inside out.
  const indices = matrix.determinant() < 0 ? mesh.indices.slice().reverse() : mesh.indices;
  return {
    mesh: { positions, indices },
    primitives: primitives?.map(({ kind, localToWorld }) => ({
      kind,
      localToWorld: new Matrix4().fromArray(localToWorld).premultiply(matrix).toArray(),
    })),
  };
}

export function mergeShapes(shapes: Shape[]): Shape {
  const positions = new Float32Array(shapes.reduce((sum, { mesh }) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(shapes.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
  let positionOffset = 0;
  let indexOffset = 0;
  for (const { mesh } of shapes) {
    positions.set(mesh.positions, positionOffset);
    for (const index of mesh.indices) indices[indexOffset++] = index + positionOffset / 3;
    positionOffset += mesh.positions.length;
  }
  const exact = shapes.every((shape) => shape.primitives);
  return {
    mesh: { positions, indices },
    primitives: exact ? shapes.flatMap((shape) => shape.primitives ?? []) : undefined,
  };
}
