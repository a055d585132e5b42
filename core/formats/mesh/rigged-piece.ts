import type { Matrix4 } from 'three';
import type { Animated } from '../../../kernels/world';
import type { Piece } from '../../geometry/pieces';
import type { BuiltMesh } from './builder';
import { type Joint, picked, skinned } from './deform';
import { IDENTITY, poseOf } from './motion';

/** A mesh that follows its joints, or with none its own node. `local` holds every vertex that went into `built`. */
export function riggedPiece(
  { mesh: { indices, cornerColors }, origins }: BuiltMesh,
  local: Animated<Float32Array>,
  world: Animated<Matrix4>,
  joints: Joint[],
): Piece {
  if (joints.length === 0) return { indices, cornerColors, positions: picked(local, origins), pose: poseOf(world) };
  // A mirror in the skeleton does not show in the piece's pose, so its faces are turned here.
  const busiest = joints.reduce((a, b) => (b.vertices.length > a.vertices.length ? b : a));
  const isMirrored = busiest.matrix.at(0).determinant() < 0;
  return {
    indices: isMirrored ? indices.slice().reverse() : indices,
    cornerColors: isMirrored ? cornerColors?.slice().reverse() : cornerColors,
    positions: picked(skinned(local, joints, world), origins),
    pose: IDENTITY,
  };
}
