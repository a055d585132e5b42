import { BufferAttribute, Matrix4 } from 'three';
import type { Pose, PrimitiveKind } from '../../kernels/world';
import { constant, derive, type Track } from '../animation/track';
import type { TriangleMesh } from './mesh';

/** Column-major 4 x 4 matrices. */
export type MatrixTrack = Track<number[]>;

/** A piece that moves as one, apart from any deformation. */
export interface Part {
  indices: Uint32Array;
  /** In the pose's space. */
  positions: Track<Float32Array>;
  pose: MatrixTrack;
  /** The exact form of the triangles, if they stand for a unit box, sphere or cylinder. */
  primitive?: PrimitiveKind;
}

export interface Shape {
  /** All of it, where it is on the first frame. */
  mesh: TriangleMesh;
  parts: Part[];
  /** Takes a point of `mesh` to where it is later. Absent if the parts do not move as one. */
  motion?: MatrixTrack;
}

export const STILL: MatrixTrack = constant(new Matrix4().toArray());

export const matrixAt = (track: Pose, time: number): Matrix4 => new Matrix4().fromArray(track.at(time));

export function shapeOfMesh(mesh: TriangleMesh, primitive?: PrimitiveKind): Shape {
  const part = { indices: mesh.indices, positions: constant(mesh.positions), pose: STILL, primitive };
  return { mesh, parts: [part], motion: STILL };
}

export function shapeOfParts(parts: Part[], motion?: MatrixTrack): Shape {
  return { mesh: meshAt(parts, 0), parts, motion };
}

export function isMoving({ parts }: Shape): boolean {
  return parts.some(({ pose, positions }) => pose.moving || positions.moving);
}

export function meshAt(parts: Part[], time: number): TriangleMesh {
  const locals = parts.map((part) => part.positions.at(time));
  const positions = new Float32Array(locals.reduce((sum, local) => sum + local.length, 0));
  const indices = new Uint32Array(parts.reduce((sum, part) => sum + part.indices.length, 0));
  let positionOffset = 0;
  let indexOffset = 0;
  for (const [k, part] of parts.entries()) {
    const matrix = matrixAt(part.pose, time);
    const placed = positions.subarray(positionOffset, positionOffset + locals[k].length);
    placed.set(locals[k]);
    new BufferAttribute(placed, 3).applyMatrix4(matrix);
    // A mirror would turn the mesh inside out.
    const corners = matrix.determinant() < 0 ? part.indices.slice().reverse() : part.indices;
    for (const index of corners) indices[indexOffset++] = index + positionOffset / 3;
    positionOffset += placed.length;
  }
  return { positions, indices };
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
  return shapeOfParts(parts, shapes.some(isMoving) ? undefined : STILL);
}
