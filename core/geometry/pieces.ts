import { BufferAttribute, Matrix4 } from 'three';
import type { Animated, Pose } from '../../kernels/world';
import { joinFaces } from './join';
import type { TriangleMesh } from './mesh';
import { deformNormals, transformNormals } from './normals';
import { reverseWinding } from './polygons';

/** A mesh with one animated transform, whose vertices may be animated too. */
export interface Piece extends Omit<TriangleMesh, 'positions'> {
  /** In the pose's space. */
  positions: Animated<Float32Array>;
  pose: Pose;
  /** The positions at which the normals among the attributes hold. Without it, they hold at every time. */
  restPositions?: Float32Array;
  /** Set if the topology changes over time, as a liquid's does. The result's motion is valid only near that time. */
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

/** All the pieces as one mesh in the world, with their polygons and attributes. */
export function meshAt(pieces: Piece[], time: number): TriangleMesh {
  const positions = positionsAt(pieces, time);
  let end = 0;
  const meshes = pieces.map(({ indices, polygons, attributes, restPositions, ...piece }): TriangleMesh => {
    const local = piece.positions.at(time);
    const matrix = matrixAt(piece.pose, time);
    const deformed = restPositions
      ? deformNormals({ positions: restPositions, indices, polygons, attributes }, local)
      : attributes;
    end += local.length;
    const mesh = {
      positions: positions.subarray(end - local.length, end),
      indices,
      polygons,
      attributes: transformNormals(deformed, matrix),
    };
    // A mirror would turn the mesh inside out.
    return matrix.determinant() < 0 ? reverseWinding(mesh) : mesh;
  });
  return { positions, ...joinFaces(meshes) };
}

/** The pieces as one, which deforms to follow them all. `positions` must give `positionsAt` of them. */
export function joinPieces<Positions>(
  pieces: Piece[],
  time: number,
  positions: Positions,
): Omit<Faces, 'positions'> & { positions: Positions } {
  const mesh = meshAt(pieces, time);
  return { ...mesh, positions, restPositions: mesh.positions };
}
