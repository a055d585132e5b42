import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { inBatches, type Work } from '../work';
import type { GridAxis } from './grid-axis';

/** Rows that are multiplied together, so that each entry of the matrix is loaded once for all of them. */
const ROWS = 4;

interface Modes {
  eigenvalues: number[];
  /** A row for each mode, and its transpose. */
  forward: Float64Array;
  backward: Float64Array;
}

/**
 * Solves Poisson's equation by finite volumes, with zero just past the grid, by fast diagonalisation (Lynch, Rice and
 * Thomas 1964). `sources` has the net flux out of each cell, x fastest, and is overwritten.
 */
export function* solvePoisson(axes: GridAxis[], sources: Float64Array): Work<Float64Array> {
  const modes: Modes[] = [];
  for (const axis of axes) {
    modes.push(modesOf(axis));
    yield;
  }
  let [values, spare]: Float64Array[] = [sources, new Float64Array(sources.length)];
  function* transform(direction: 'forward' | 'backward'): Work<void> {
    for (const mode of modes) {
      yield* multiply(mode[direction], mode.eigenvalues.length, values, spare);
      [values, spare] = [spare, values];
    }
  }
  yield* transform('forward');
  let at = 0;
  for (const z of modes[2].eigenvalues)
    for (const y of modes[1].eigenvalues) for (const x of modes[0].eigenvalues) values[at++] /= x + y + z;
  yield* transform('backward');
  return values;
}

/** The eigenmodes of the second difference along an axis. They are orthonormal when weighted by the cells' widths. */
function modesOf(axis: GridAxis): Modes {
  const { nodes } = axis;
  const count = nodes.length;
  const scales = Array.from(nodes, (_, node) => 1 / Math.sqrt(axis.widthOf(node)));
  const conductance = (before: number): number => {
    const edge = Math.max(0, Math.min(count - 2, before));
    return 1 / (nodes[edge + 1] - nodes[edge]);
  };
  const laplacian = Matrix.zeros(count, count);
  for (let node = 0; node < count; node++) {
    laplacian.set(node, node, (conductance(node - 1) + conductance(node)) * scales[node] * scales[node]);
    if (node === 0) continue;
    const coupling = -conductance(node - 1) * scales[node - 1] * scales[node];
    laplacian.set(node - 1, node, coupling).set(node, node - 1, coupling);
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(laplacian, { assumeSymmetric: true });
  const vectors = eigenvectorMatrix.mulColumnVector(scales);
  return {
    eigenvalues: realEigenvalues,
    forward: Float64Array.from(vectors.transpose().to1DArray()),
    backward: Float64Array.from(vectors.to1DArray()),
  };
}

/** Applies a matrix along the fastest axis, which it makes the slowest. Three calls bring the axes back in order. */
function multiply(matrix: Float64Array, size: number, from: Float64Array, into: Float64Array): Work<void> {
  const rows = from.length / size;
  return inBatches(Math.ceil(rows / ROWS), 64, (group) => {
    // The last group overlaps the one before.
    const row = Math.min(ROWS * group, rows - ROWS);
    for (let out = 0; out < size; out++) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let entry = out * size, at = row * size, end = at + size; at < end; at++, entry++) {
        const factor = matrix[entry];
        a += factor * from[at];
        b += factor * from[at + size];
        c += factor * from[at + 2 * size];
        d += factor * from[at + 3 * size];
      }
      const at = out * rows + row;
      into[at] = a;
      into[at + 1] = b;
      into[at + 2] = c;
      into[at + 3] = d;
    }
  });
}
