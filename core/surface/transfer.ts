import type { Particles, Quantities } from '../formats/particles';
import { inBatches, type Work } from '../work';
import type { Neighbourhood } from './neighbourhood';

export type VertexValues = Quantities & Pick<Particles, 'velocities' | 'colors'>;

/** Gives each vertex the weighted mean of the particles near it, and the material of the nearest. */
export function* transferValues(
  particles: Particles,
  neighbours: Neighbourhood,
  vertices: Float64Array,
): Work<VertexValues> {
  const count = vertices.length / 3;
  const values: VertexValues = {
    velocities: new Float32Array(3 * count),
    colors: new Uint8Array(3 * count),
    materials: new Uint8Array(count),
    ages: new Float32Array(count),
    stresses: new Float32Array(count),
    plasticStrains: new Float32Array(count),
  };
  const { found, weights, order } = neighbours;
  const color = new Float64Array(3);
  yield* inBatches(count, 2048, (vertex) => {
    const near = neighbours.searchOutwards(vertices[3 * vertex], vertices[3 * vertex + 1], vertices[3 * vertex + 2]);
    let total = 0;
    let nearest = 0;
    for (let index = 0; index < near; index++) {
      total += weights[index];
      if (weights[index] > weights[nearest]) nearest = index;
    }
    color.fill(0);
    for (let index = 0; index < near; index++) {
      const particle = order[found[index]];
      const share = weights[index] / total;
      for (let axis = 0; axis < 3; axis++) {
        values.velocities[3 * vertex + axis] += share * particles.velocities[3 * particle + axis];
        color[axis] += share * particles.colors[3 * particle + axis];
      }
      values.ages[vertex] += share * particles.ages[particle];
      values.stresses[vertex] += share * particles.stresses[particle];
      values.plasticStrains[vertex] += share * particles.plasticStrains[particle];
    }
    for (let channel = 0; channel < 3; channel++) values.colors[3 * vertex + channel] = Math.round(color[channel]);
    values.materials[vertex] = particles.materials[order[found[nearest]]];
  });
  return values;
}
