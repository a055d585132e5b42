import { areaNormals, normalised, vertexNormals } from '../geometry/vertex-normals';
import type { Work } from '../work';
import type { Contour } from './contour';

const VOLUME_STEPS = 3;

/**
 * The mean of a value over each vertex's neighbours. In a closed mesh, each neighbour is the vertex's next corner in
 * one triangle.
 */
class Averager {
  private readonly fractions: Float32Array;

  constructor(
    private readonly indices: Uint32Array,
    vertexCount: number,
  ) {
    const counts = new Float32Array(vertexCount);
    for (let corner = 0; corner < indices.length; corner++) counts[indices[corner]]++;
    this.fractions = counts.map((count) => 1 / count);
  }

  around(values: Float64Array, width: number): Float64Array {
    const { indices, fractions } = this;
    const means = new Float64Array(values.length);
    for (let corner = 0; corner < indices.length; corner += 3) {
      const a = indices[corner];
      const b = indices[corner + 1];
      const c = indices[corner + 2];
      for (let column = 0; column < width; column++) {
        means[width * a + column] += fractions[a] * values[width * b + column];
        means[width * b + column] += fractions[b] * values[width * c + column];
        means[width * c + column] += fractions[c] * values[width * a + column];
      }
    }
    return means;
  }
}

/**
 * Evens out the triangles and the curvature. A vertex sinks only by as much as it bulges more than its neighbours do,
 * so that drops and threads, which plain smoothing would shrink away, keep their size.
 */
export function* smoothMesh({ positions, indices }: Contour, passes: number): Work<void> {
  const averager = new Averager(indices, positions.length / 3);
  for (let pass = 0; pass < passes; pass++) {
    relax(positions, vertexNormals(positions, indices), averager);
    yield;
  }
}

function relax(positions: Float64Array, normals: Float32Array, averager: Averager): void {
  const middles = averager.around(positions, 3);
  const hollows = new Float64Array(positions.length / 3);
  for (let vertex = 0; vertex < hollows.length; vertex++) {
    for (let at = 3 * vertex; at < 3 * vertex + 3; at++) hollows[vertex] += (middles[at] - positions[at]) * normals[at];
  }
  const usual = averager.around(hollows, 1);
  for (let vertex = 0; vertex < hollows.length; vertex++) {
    for (let at = 3 * vertex; at < 3 * vertex + 3; at++) {
      positions[at] += 0.6 * (middles[at] - positions[at] - usual[vertex] * normals[at]);
    }
  }
}

/** Moves the whole surface along its normals, by a distance within `least` and `most`, until it encloses `volume`. */
export function* inflate({ positions, indices }: Contour, volume: number, least: number, most: number): Work<void> {
  const normals = normalised(areaNormals(positions, indices));
  let distance = 0;
  for (let step = 0; step < VOLUME_STEPS; step++) {
    const gradient = areaNormals(positions, indices);
    let [enclosed, area] = [0, 0];
    for (let at = 0; at < positions.length; at++) {
      enclosed += (gradient[at] * (positions[at] - positions[at % 3])) / 3;
      area += gradient[at] * normals[at];
    }
    if (!(area > 0)) return;
    const move = Math.min(Math.max(distance + (volume - enclosed) / area, least), most) - distance;
    for (let at = 0; at < positions.length; at++) positions[at] += move * normals[at];
    distance += move;
    yield;
  }
}
