import earcut, { deviation } from 'earcut';
import { Vector3 } from 'three';

const AREA_TOLERANCE = 1e-6;

const WHOLE = [0, 1, 2];
const QUAD_FAN = [0, 1, 2, 0, 2, 3];

/**
 * Splits a polygon into triangles of the same winding: a fan where that is right, and ear clipping elsewhere.
 * The result counts along `corners`.
 */
export function triangulate(corners: number[], positions: Float32Array): number[] {
  if (corners.length === 3) return WHOLE;
  if (corners.length === 4 && isFanOfQuadSafe(corners, positions)) return QUAD_FAN;
  const outline = flatten(corners, positions);
  const fan: number[] = [];
  let folds = false;
  for (let i = 2; i < corners.length; i++) {
    fan.push(0, i - 1, i);
    folds ||= turn(outline, 0, i - 1, i) < 0;
  }
  return (folds && clipEars(outline)) || fan;
}

const [origin, diagonal, firstNormal, secondNormal] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

/** A quick test that passes nearly every quad: the fan's two triangles face the same way. */
function isFanOfQuadSafe(corners: number[], positions: Float32Array): boolean {
  origin.fromArray(positions, 3 * corners[0]);
  diagonal.fromArray(positions, 3 * corners[2]).sub(origin);
  firstNormal
    .fromArray(positions, 3 * corners[1])
    .sub(origin)
    .cross(diagonal);
  secondNormal
    .fromArray(positions, 3 * corners[3])
    .sub(origin)
    .cross(diagonal)
    .negate();
  return firstNormal.dot(secondNormal) > AREA_TOLERANCE * (firstNormal.lengthSq() + secondNormal.lengthSq());
}

/** Gives nothing for an outline that crosses itself: there, clipping would leave a hole and a fan leaves none. */
function clipEars(outline: number[]): number[] | undefined {
  const triangles = earcut(outline);
  if (triangles.length === 0 || deviation(outline, null, 2, triangles) > AREA_TOLERANCE) return undefined;
  let area = 0;
  for (let i = 0; i < triangles.length; i += 3) area += turn(outline, triangles[i], triangles[i + 1], triangles[i + 2]);
  if (area < 0) triangles.reverse();
  // Clipping may pass over corners on a straight side, which the next face still uses.
  const used = new Set(triangles);
  const count = outline.length / 2;
  let anchor = triangles[0];
  for (let step = 1; step < count; step++) {
    const corner = (triangles[0] + step) % count;
    if (used.has(corner)) anchor = corner;
    else triangles.push(anchor, corner, (corner + 1) % count);
  }
  return triangles;
}

/** The polygon seen along its normal, from where it runs counter-clockwise. */
function flatten(corners: number[], positions: Float32Array): number[] {
  const first = new Vector3().fromArray(positions, 3 * corners[0]);
  const offsets = corners.map((corner) => new Vector3().fromArray(positions, 3 * corner).sub(first));
  const normal = new Vector3();
  const across = new Vector3();
  for (let i = 2; i < offsets.length; i++) normal.add(across.crossVectors(offsets[i - 1], offsets[i]));
  const farthest = offsets.reduce((a, b) => (b.lengthSq() > a.lengthSq() ? b : a));
  across.crossVectors(farthest, normal).normalize();
  const up = normal.cross(across).normalize();
  const outline: number[] = [];
  for (const offset of offsets) outline.push(offset.dot(across), offset.dot(up));
  return outline;
}

/** Twice the signed area of three corners. */
function turn(outline: number[], a: number, b: number, c: number): number {
  const x = outline[2 * a];
  const y = outline[2 * a + 1];
  return (outline[2 * b] - x) * (outline[2 * c + 1] - y) - (outline[2 * b + 1] - y) * (outline[2 * c] - x);
}
