/** Keeps authored normals in step with the surface that they describe. */
import { Matrix3, type Matrix4, Vector3 } from 'three';
import type { Attribute, AttributeTable } from '../attributes/table';
import type { TriangleMesh } from './mesh';
import { elementCountOf, promoteToCorners } from './polygons';

const isNormal = ({ role }: Attribute): boolean => role === 'normal';

/** Scales each x y z triple to unit length, in place. One that has no direction becomes zero. */
export function normalizeAll(normals: Attribute['values']): void {
  for (let at = 0; at < normals.length; at += 3) {
    if (!setUnit(normals, at, normals[at], normals[at + 1], normals[at + 2])) normals.fill(0, at, at + 3);
  }
}

/** The table of a mesh after this transform. It is the same table if no normal turns. */
export function transformNormals(table: AttributeTable | undefined, matrix: Matrix4): AttributeTable | undefined {
  if (!table?.some(isNormal)) return table;
  const linear = new Matrix3().setFromMatrix4(matrix);
  const [scale] = linear.elements;
  if (scale > 0 && linear.elements.every((value, i) => value === (i % 4 === 0 ? scale : 0))) return table;
  const { elements } = linear.invert().transpose();
  return table.map((column) => (isNormal(column) ? multiplied(column, elements, () => 0) : column));
}

/**
 * The table of `rest` once its vertices have moved to `positions`. Each normal is transformed by the mean deformation
 * of the triangles around its vertex. That is exact for rigid motion and uniform scaling, and hard edges stay hard.
 */
export function deformNormals(rest: TriangleMesh, positions: Float32Array): AttributeTable | undefined {
  const { attributes } = rest;
  if (!attributes?.some(isNormal) || areEqual(rest.positions, positions)) return attributes;
  const matrices = normalMatricesOf(rest, positions);
  const vertices = rest.polygons?.vertices ?? rest.indices;
  return attributes.map((column) => {
    if (!isNormal(column)) return column;
    if (column.domain === 'point') return multiplied(column, matrices, (vertex) => vertex);
    return multiplied(promoteToCorners(rest, column), matrices, (corner) => vertices[corner]);
  });
}

/** Gives each corner whose normal is zero that of its face, so that it shades flat. Changes `normals` in place. */
export function fillWithFaceNormals(mesh: TriangleMesh, normals: Attribute['values']): void {
  const { positions, polygons } = mesh;
  const vertices = polygons?.vertices ?? mesh.indices;
  const [origin, from, to, sum] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
  const faceCount = elementCountOf(mesh, 'face');
  for (let face = 0, first = 0; face < faceCount; face++) {
    const end = first + (polygons ? polygons.counts[face] : 3);
    let isKnown = false;
    for (let at = 3 * first; at < 3 * end; at += 3) {
      if (normals[at] !== 0 || normals[at + 1] !== 0 || normals[at + 2] !== 0) continue;
      if (!isKnown) {
        origin.fromArray(positions, 3 * vertices[first]);
        sum.set(0, 0, 0);
        for (let corner = first + 2; corner < end; corner++) {
          from.fromArray(positions, 3 * vertices[corner - 1]).sub(origin);
          sum.add(from.cross(to.fromArray(positions, 3 * vertices[corner]).sub(origin)));
        }
        isKnown = true;
      }
      // A face with no area has no direction, but renderers still expect a unit vector.
      if (!setUnit(normals, at, sum.x, sum.y, sum.z)) normals[at + 1] = 1;
    }
    first = end;
  }
}

/**
 * A column-major 3 x 3 matrix for each vertex, which takes a normal at rest to a multiple of the deformed one: the sum
 * of the cofactor matrices of its triangles' deformations. Unlike an inverse, that is finite if a triangle collapses.
 */
function normalMatricesOf({ positions: rest, indices }: TriangleMesh, positions: Float32Array): Float64Array {
  const matrices = new Float64Array(3 * rest.length);
  const [before, after] = [0, 1].map(() => [new Vector3(), new Vector3(), new Vector3()]);
  const across = new Vector3();
  const sum = new Float64Array(9);
  for (let first = 0; first < indices.length; first += 3) {
    loadBasis(rest, indices, first, before);
    loadBasis(positions, indices, first, after);
    sum.fill(0);
    for (let k = 0; k < 3; k++) {
      const { x, y, z } = across.crossVectors(after[(k + 1) % 3], after[(k + 2) % 3]);
      for (let column = 0; column < 3; column++) {
        const factor = before[k].getComponent(column);
        sum[3 * column] += factor * x;
        sum[3 * column + 1] += factor * y;
        sum[3 * column + 2] += factor * z;
      }
    }
    for (let corner = first; corner < first + 3; corner++) {
      const at = 9 * indices[corner];
      for (let i = 0; i < 9; i++) matrices[at + i] += sum[i];
    }
  }
  return matrices;
}

/** Two edges of a triangle and its normal, whose length grows with the triangle as an edge's does. */
function loadBasis(positions: Float32Array, indices: Uint32Array, first: number, basis: Vector3[]): void {
  const origin = basis[2].fromArray(positions, 3 * indices[first]);
  basis[0].fromArray(positions, 3 * indices[first + 1]).sub(origin);
  basis[1].fromArray(positions, 3 * indices[first + 2]).sub(origin);
  const normal = basis[2].crossVectors(basis[0], basis[1]);
  normal.divideScalar(Math.sqrt(normal.length()) || 1);
}

/** Each normal times one of the 3 x 3 matrices in `m`, at unit length. It stays as it was if the product is zero. */
function multiplied(column: Attribute, m: ArrayLike<number>, matrixOf: (element: number) => number): Attribute {
  const values = column.values.slice();
  for (let at = 0; at < values.length; at += 3) {
    const k = 9 * matrixOf(at / 3);
    const x = values[at];
    const y = values[at + 1];
    const z = values[at + 2];
    setUnit(
      values,
      at,
      m[k] * x + m[k + 3] * y + m[k + 6] * z,
      m[k + 1] * x + m[k + 4] * y + m[k + 7] * z,
      m[k + 2] * x + m[k + 5] * y + m[k + 8] * z,
    );
  }
  return { ...column, values };
}

/** Writes the vector at unit length. Returns false, and writes nothing, if it is zero or not finite. */
function setUnit(values: Attribute['values'], at: number, x: number, y: number, z: number): boolean {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 0 && length < Infinity)) return false;
  values[at] = x / length;
  values[at + 1] = y / length;
  values[at + 2] = z / length;
  return true;
}

function areEqual(a: Float32Array, b: Float32Array): boolean {
  if (a !== b) for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
