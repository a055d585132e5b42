import type { Matrix4 } from 'three';
import type { Animated } from '../../../kernels/world';
import { following } from './motion';

export interface Morph {
  /** x y z for each vertex that it moves. */
  offsets: ArrayLike<number>;
  /** Which vertices those are, unless it is all of them. */
  vertices?: ArrayLike<number>;
  weight: Animated<number>;
}

/** The vertices that follow one joint, and how closely. */
export interface Influence {
  vertices: ArrayLike<number>;
  weights: ArrayLike<number>;
}

export interface Joint extends Influence {
  /** From the mesh's own space to the world. */
  matrix: Animated<Matrix4>;
}

export function morphed(rest: Float32Array, morphs: Morph[]): Animated<Float32Array> {
  const weights = morphs.map(({ weight }) => weight);
  return following(weights, (time) => {
    const active = morphs.filter(({ weight }) => weight.at(time) !== 0);
    const positions = active.length > 0 ? rest.slice() : rest;
    for (const { offsets, vertices, weight } of active) {
      const fraction = weight.at(time);
      for (let i = 0; 3 * i < offsets.length; i++) {
        const at = 3 * (vertices ? vertices[i] : i);
        for (let axis = 0; axis < 3; axis++) positions[at + axis] += fraction * offsets[3 * i + axis];
      }
    }
    return positions;
  });
}

/** Linear blend skinning, into the world. Weights need not sum to 1, and a vertex with none follows `otherwise`. */
export function skinned(
  local: Animated<Float32Array>,
  joints: Joint[],
  otherwise: Animated<Matrix4>,
): Animated<Float32Array> {
  return following([local, otherwise, ...joints.map(({ matrix }) => matrix)], (time) => {
    const points = local.at(time);
    const sums = new Float64Array(points.length);
    const totals = new Float64Array(points.length / 3);
    const pull = (vertex: number, weight: number, m: number[]): void => {
      const at = 3 * vertex;
      for (let axis = 0; axis < 3; axis++) {
        const placed = m[axis] * points[at] + m[4 + axis] * points[at + 1] + m[8 + axis] * points[at + 2];
        sums[at + axis] += weight * (placed + m[12 + axis]);
      }
      totals[vertex] += weight;
    };
    for (const { vertices, weights, matrix } of joints) {
      const { elements } = matrix.at(time);
      for (let i = 0; i < vertices.length; i++) pull(vertices[i], weights[i], elements);
    }
    const { elements } = otherwise.at(time);
    const positions = new Float32Array(points.length);
    for (let vertex = 0; vertex < totals.length; vertex++) {
      if (totals[vertex] === 0) pull(vertex, 1, elements);
      for (let at = 3 * vertex; at < 3 * vertex + 3; at++) positions[at] = sums[at] / totals[vertex];
    }
    return positions;
  });
}
