import type { Triple } from '../../kernels/world';

/** The origin snaps to a grid of about this many spacings. Within one cell, float32 resolves 1e-4 of a spacing. */
const STRIDE = 1024;
const SAMPLES = 101;

/** A grid point near the median of the material, from which the GPU measures positions. It is zero for most scenes. */
export function originNear(pointSets: Float32Array[], spacing: number): Triple | undefined {
  const positions = pointSets.reduce((largest, points) => (points.length > largest.length ? points : largest));
  const count = positions.length / 3;
  if (count === 0) return undefined;
  // A power of two, so that moving the origin rounds as little as it can.
  const stride = 2 ** Math.ceil(Math.log2(STRIDE * spacing));
  return [0, 1, 2].map((axis) => {
    const samples = Float32Array.from(
      { length: SAMPLES },
      (_, k) => positions[3 * Math.floor((k * count) / SAMPLES) + axis],
    );
    return stride * Math.round(samples.sort()[SAMPLES >> 1] / stride) || 0;
  }) as Triple;
}
