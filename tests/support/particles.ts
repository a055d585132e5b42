import { COLOR, RADIUS } from '../../core/attributes/derived';
import { type ParticleSet, pointAttribute } from '../../core/attributes/particles';
import { withAttribute } from '../../core/attributes/table';

/** Grey particles at rest, unless `more` says otherwise. */
export function particlesAtRest(
  positions: ArrayLike<number>,
  spacing: number,
  { attributes = [], ...more }: Partial<ParticleSet> = {},
): ParticleSet {
  const count = positions.length / 3;
  return {
    ids: new Uint32Array(count).map((_, index) => index),
    positions: Float32Array.from(positions),
    velocities: new Float32Array(3 * count),
    attributes: attributes.reduce(withAttribute, [
      pointAttribute(RADIUS, new Float32Array(count).fill(spacing / 2)),
      pointAttribute(COLOR, new Uint8Array(3 * count).fill(128)),
    ]),
    ...more,
  };
}
