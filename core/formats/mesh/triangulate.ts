import earcut from 'earcut';

/** Splits a polygon into triangles of the same winding: a fan where that is right, and ear clipping elsewhere. */
export function triangulate(corners: number[], positions: Float32Array): number[] {
  if (corners.length === 3) return corners;
  const outline = flatten(corners, positions);
  const fan: number[] = [];
  let folds = false;
  for (let i = 2; i < corners.length; i++) {
    fan.push(0, i - 1, i);
    folds ||= turn(outline, 0, i - 1, i) < 0;
  }
  const triangles = folds ? clipEars(outline) : fan;
  return (triangles.length > 0 ? triangles : fan).map((corner) => corners[corner]);
}

function clipEars(outline: number[]): number[] {
  const triangles = earcut(outline);
  let area = 0;
  for (let i = 0; i < triangles.length; i += 3) area += turn(outline, triangles[i], triangles[i + 1], triangles[i + 2]);
  return area < 0 ? triangles.reverse() : triangles;
}

/** The polygon seen along the axis nearest its normal, from the side on which it runs counter-clockwise. */
function flatten(corners: number[], positions: Float32Array): number[] {
  const offset = (corner: number, axis: number): number =>
    positions[3 * corners[corner] + (axis % 3)] - positions[3 * corners[0] + (axis % 3)];
  const normal = [0, 0, 0];
  for (let i = 2; i < corners.length; i++) {
    for (let axis = 0; axis < 3; axis++) {
      normal[axis] += offset(i - 1, axis + 1) * offset(i, axis + 2) - offset(i - 1, axis + 2) * offset(i, axis + 1);
    }
  }
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const side = normal[axis] < 0 ? -1 : 1;
  const outline: number[] = [];
  for (let i = 0; i < corners.length; i++) outline.push(side * offset(i, axis + 1), offset(i, axis + 2));
  return outline;
}

/** Twice the signed area of three corners. */
function turn(outline: number[], a: number, b: number, c: number): number {
  const x = outline[2 * a];
  const y = outline[2 * a + 1];
  return (outline[2 * b] - x) * (outline[2 * c + 1] - y) - (outline[2 * b + 1] - y) * (outline[2 * c] - x);
}
