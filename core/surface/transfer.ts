import { RADIUS } from '../attributes/derived';
import type { ParticleSet } from '../attributes/particles';
import { type Attribute, type AttributeArray, allocateAttribute } from '../attributes/table';
import { inBatches, type Work } from '../work';
import type { Neighbourhood } from './neighbourhood';

export type VertexValues = Pick<ParticleSet, 'velocities' | 'attributes'>;

interface ColumnTransfer {
  from: AttributeArray;
  to: AttributeArray;
  width: number;
  /** Added before a value is stored: a half for integers, whose arrays would otherwise round down. */
  rounding: number;
}

/** The mean of two categories, or of two colours that are packed in one number each, would mean nothing. */
const isBlended = ({ role, width }: Attribute): boolean => role !== 'category' && !(role === 'color' && width === 1);

/** Gives each vertex the weighted mean of the particles near it or, for a category, the value of the nearest. */
export function* transferValues(
  particles: ParticleSet,
  neighbours: Neighbourhood,
  vertices: Float64Array,
): Work<VertexValues> {
  const count = vertices.length / 3;
  const velocities = new Float32Array(3 * count);
  const blended: ColumnTransfer[] = [{ from: particles.velocities, to: velocities, width: 3, rounding: 0 }];
  const copied: ColumnTransfer[] = [];
  const attributes = particles.attributes
    .filter(({ name }) => name !== RADIUS.name)
    .map((source) => {
      const target = allocateAttribute(source, count);
      const rounding = source.storage === 'float32' ? 0 : 0.5;
      (isBlended(source) ? blended : copied).push({
        from: source.values,
        to: target.values,
        width: source.width,
        rounding,
      });
      return target;
    });

  const { found, weights, order } = neighbours;
  const nearby = new Uint32Array(found.length);
  yield* inBatches(count, 2048, (vertex) => {
    const near = neighbours.searchOutwards(vertices[3 * vertex], vertices[3 * vertex + 1], vertices[3 * vertex + 2]);
    let total = 0;
    let nearest = 0;
    for (let index = 0; index < near; index++) {
      nearby[index] = order[found[index]];
      total += weights[index];
      if (weights[index] > weights[nearest]) nearest = index;
    }
    for (const { from, to, width, rounding } of blended) {
      for (let axis = 0; axis < width; axis++) {
        let sum = 0;
        for (let index = 0; index < near; index++) sum += weights[index] * from[width * nearby[index] + axis];
        to[width * vertex + axis] = (total > 0 ? sum / total : 0) + rounding;
      }
    }
    for (const { from, to, width } of copied) {
      for (let axis = 0; axis < width; axis++) to[width * vertex + axis] = from[width * nearby[nearest] + axis];
    }
  });
  return { velocities, attributes };
}
