import type { Triple } from '../../kernels/world';

/** In spacings, about how far the origin moves at a time. Within that, float32 resolves a ten-thousandth of a spacing. */
const STRIDE = 1024;
const SAMPLES = 101;

/** A round point near the middle of the material, from which the solver measures. It is zero for most scenes. */
export function originNear(pointSets: Float32Array[], spacing: number): Triple | undefined {
  const positions = pointSets.reduce((largest, cloud) => (cloud.length > largest.length ? cloud : largest));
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
