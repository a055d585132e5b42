import { areaNormals } from '../geometry/vertex-normals';
import type { Contour } from './contour';

/** Fills the cavities up to a volume. They come and go from frame to frame, and would sparkle inside water. */
export function withoutPores(contour: Contour, largest: number): Contour {
  const { positions, indices } = contour;
  const pieces = piecesOf(contour);
  const gradient = areaNormals(positions, indices);
  const volumes = new Float64Array(pieces.length);
  for (let at = 0; at < positions.length; at++) {
    const piece = pieces[(at / 3) | 0];
    volumes[piece] += (gradient[at] * (positions[at] - positions[3 * piece + (at % 3)])) / 3;
  }
  const isKept = (vertex: number): boolean => volumes[pieces[vertex]] > 0 || volumes[pieces[vertex]] < -largest;
  if (pieces.every(isKept)) return contour;

  let kept = 0;
  const renumbered = pieces.map((_, vertex) => (isKept(vertex) ? kept++ : 0));
  return {
    positions: positions.filter((_, at) => isKept((at / 3) | 0)),
    indices: indices.filter(isKept).map((vertex) => renumbered[vertex]),
  };
}

/** For each vertex, the first vertex of its connected piece. */
function piecesOf({ positions, indices }: Contour): Uint32Array {
  const parents = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (parents[vertex] !== vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  };
  for (let corner = 0; corner < indices.length; corner++) {
    const one = rootOf(indices[corner]);
    const other = rootOf(indices[corner - (corner % 3)]);
    parents[Math.max(one, other)] = Math.min(one, other);
  }
  return parents.map((_, vertex) => rootOf(vertex));
}
