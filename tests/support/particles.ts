import type { Particles } from '../../core/formats/particles';

/** Grey particles at rest, unless `more` says otherwise. */
export function particlesAtRest(
  positions: ArrayLike<number>,
  spacing: number,
  more: Partial<Particles> = {},
): Particles {
  const count = positions.length / 3;
  return {
    ids: new Uint32Array(count).map((_, index) => index),
    positions: Float32Array.from(positions),
    velocities: new Float32Array(3 * count),
    radii: new Float32Array(count).fill(spacing / 2),
    colors: new Uint8Array(3 * count).fill(128),
    materials: new Uint8Array(count),
    ages: new Float32Array(count),
    stresses: new Float32Array(count),
    plasticStrains: new Float32Array(count),
    ...more,
  };
}
