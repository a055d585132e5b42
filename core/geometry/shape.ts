import { Matrix4 } from 'three';
import type { PrimitiveKind } from '../../kernels/world';
import { constant, derive, type Track } from '../animation/track';
import { SiltError } from '../errors';
import { counted } from '../wording';
import { MAX_TRIANGLES, type TriangleMesh } from './mesh';
import { matrixAt, meshAt, type Piece } from './pieces';

export { matrixAt, meshAt };

/** Column-major 4 x 4 matrices. */
export type MatrixTrack = Track<number[]>;

/** A piece whose motion is given by tracks, so that it can be hashed into a bake's key. */
export interface Part extends Piece {
  positions: Track<Float32Array>;
  pose: MatrixTrack;
  /** Set if the triangles approximate a unit box, sphere or cylinder, which the solver can collide with exactly. */
  primitive?: PrimitiveKind;
  /** Set if it came from a user's file, whose vertex order may matter to other applications. */
  isImported?: boolean;
}

/** What a mesh socket carries: geometry and its motion. */
export interface Shape {
  /** All of it, where it is on the first frame. */
  mesh: TriangleMesh;
  parts: Part[];
  /** Takes a point of `mesh` to where it is later. Absent if the parts do not move as one. */
  motion?: MatrixTrack;
}

export const STILL: MatrixTrack = constant(new Matrix4().toArray());

export function shapeOfMesh(mesh: TriangleMesh, primitive?: PrimitiveKind): Shape {
  const part = { ...mesh, positions: constant(mesh.positions), pose: STILL, primitive };
  return { mesh, parts: [part], motion: STILL };
}

export function shapeOfParts(parts: Part[], motion?: MatrixTrack): Shape {
  return { mesh: meshAt(parts, 0), parts, motion };
}

export function isMoving({ parts }: Shape): boolean {
  return parts.some(({ pose, positions }) => pose.moving || positions.moving);
}

function product(...tracks: MatrixTrack[]): MatrixTrack {
  return derive('product', tracks, (time) =>
    tracks.reduce((result, track) => result.multiply(matrixAt(track, time)), new Matrix4()).toArray(),
  );
}

export function transformShape({ parts, motion }: Shape, by: MatrixTrack | Matrix4): Shape {
  const track = by instanceof Matrix4 ? constant(by.toArray()) : by;
  const moved = parts.map((part) => ({ ...part, pose: product(track, part.pose) }));
  if (!motion || !(motion.moving || track.moving)) return shapeOfParts(moved, motion);
  return shapeOfParts(moved, product(track, motion, constant(matrixAt(track, 0).invert().toArray())));
}

export function mergeShapes(shapes: Shape[]): Shape {
  if (shapes.length === 1) return shapes[0];
  const parts = shapes.flatMap((shape) => shape.parts);
  if (parts.reduce((sum, { indices }) => sum + indices.length / 3, 0) > MAX_TRIANGLES) {
    throw new SiltError(`Together its meshes have more than the limit of ${counted(MAX_TRIANGLES, 'triangle')}.`);
  }
  return shapeOfParts(parts, shapes.some(isMoving) ? undefined : STILL);
}
