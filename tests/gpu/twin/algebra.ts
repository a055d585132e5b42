import { Matrix, SingularValueDecomposition } from 'ml-matrix';

export type Vector = number[];

export const add = (a: Vector, b: Vector) => a.map((value, i) => value + b[i]);
export const subtract = (a: Vector, b: Vector) => a.map((value, i) => value - b[i]);
export const scale = (a: Vector, factor: number) => a.map((value) => value * factor);
export const dot = (a: Vector, b: Vector) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const norm = (a: Vector) => Math.hypot(...a);
export const sum = (vectors: Vector[]) => vectors.reduce(add, [0, 0, 0]);
export const apply = (m: Matrix, v: Vector) => m.to2DArray().map((row) => dot(row, v));
export const outer = (a: Vector, b: Vector) => new Matrix(a.map((value) => scale(b, value)));
export const sumMatrices = (terms: Matrix[]) => terms.reduce((total, term) => total.add(term), Matrix.zeros(3, 3));

export function svd(m: Matrix) {
  const { leftSingularVectors, diagonal, rightSingularVectors } = new SingularValueDecomposition(m);
  const rebuild = (values: Vector) =>
    leftSingularVectors.mmul(Matrix.diag(values)).mmul(rightSingularVectors.transpose());
  return { values: diagonal, rebuild };
}
