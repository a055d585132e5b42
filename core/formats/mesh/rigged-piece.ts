import { Matrix4 } from 'three';
import type { Animated } from '../../../kernels/world';
import type { TriangleMesh } from '../../geometry/mesh';
import { meshAt, type Piece } from '../../geometry/pieces';
import type { Joint } from './deform';
import { fixed, IDENTITY, poseOf } from './motion';

const MIRROR = fixed(new Matrix4().makeScale(-1, 1, 1).toArray());

/** A mesh whose vertices move to `local`, and which is placed by its node's matrix. */
export function placedPiece(mesh: TriangleMesh, local: Animated<Float32Array>, world: Animated<Matrix4>): Piece {
  return { ...mesh, positions: local, restPositions: mesh.positions, pose: poseOf(world) };
}

/** A mesh whose joints take its vertices to `positions`, in the world. */
export function skinnedPiece(mesh: TriangleMesh, positions: Animated<Float32Array>, joints: Joint[]): Piece {
  // A mirror in the skeleton does not show in the piece's pose, so it is applied to the mesh at rest.
  const mainJoint = joints.reduce((a, b) => (b.vertices.length > a.vertices.length ? b : a));
  const isMirrored = mainJoint.matrix.at(0).determinant() < 0;
  const rest = isMirrored ? meshAt([{ ...mesh, positions: fixed(mesh.positions), pose: MIRROR }], 0) : mesh;
  return { ...rest, positions, restPositions: rest.positions, pose: IDENTITY };
}
