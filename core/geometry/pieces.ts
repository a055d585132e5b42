import { BufferAttribute, Matrix4 } from 'three';
import type { Animated, Pose } from '../../kernels/world';
import type { TriangleMesh } from './mesh';

/** Triangles that move as one, apart from any deformation. */
export interface Piece extends Omit<TriangleMesh, 'positions'> {
  /** In the pose's space. */
  positions: Animated<Float32Array>;
  pose: Pose;
  /** Set if the triangles above stand in for ones that are made anew over time. Their motion holds only near that time. */
  remadeAt?(time: number): Faces;
}

export type Faces = Omit<Piece, 'pose' | 'remadeAt'>;

export const isRemade = (pieces: Piece[]): boolean => pieces.some(({ remadeAt }) => remadeAt);

/** The pieces with the triangles that they have at a time. */
export function piecesAt(pieces: Piece[], time: number): Piece[] {
  return pieces.map((piece) => (piece.remadeAt ? { ...piece.remadeAt(time), pose: piece.pose } : piece));
}

export const matrixAt = (track: Pose, time: number): Matrix4 => new Matrix4().fromArray(track.at(time));

/** Where the vertices of all the pieces are, one piece after another. */
export function positionsAt(pieces: Piece[], time: number): Float32Array {
  const locals = pieces.map((piece) => piece.positions.at(time));
  const positions = new Float32Array(locals.reduce((sum, local) => sum + local.length, 0));
  let offset = 0;
  for (const [k, { pose }] of pieces.entries()) {
    const placed = positions.subarray(offset, offset + locals[k].length);
    placed.set(locals[k]);
    new BufferAttribute(placed, 3).applyMatrix4(matrixAt(pose, time));
    offset += placed.length;
  }
  return positions;
}

export function meshAt(pieces: Piece[], time: number): TriangleMesh {
  const positions = positionsAt(pieces, time);
  const indices = new Uint32Array(pieces.reduce((sum, piece) => sum + piece.indices.length, 0));
  const cornerColors = pieces.some((piece) => piece.cornerColors) ? new Uint32Array(indices.length) : undefined;
  let firstVertex = 0;
  let filled = 0;
  for (const piece of pieces) {
    // A mirror would turn the mesh inside out.
    const isMirrored = matrixAt(piece.pose, time).determinant() < 0;
    const outward = (corners: Uint32Array): Uint32Array => (isMirrored ? corners.slice().reverse() : corners);
    if (piece.cornerColors) cornerColors?.set(outward(piece.cornerColors), filled);
    for (const index of outward(piece.indices)) indices[filled++] = index + firstVertex;
    firstVertex += piece.positions.at(time).length / 3;
  }
  return cornerColors ? { positions, indices, cornerColors } : { positions, indices };
}
