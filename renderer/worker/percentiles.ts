/** Percentiles are estimated from about this many particles. */
const SAMPLE_SIZE = 4000;

/** For each fraction, the value that this fraction of the elements lie below. `offset` picks one of `width` numbers. */
export function percentiles(values: Float32Array, width: number, offset: number, fractions: number[]): number[] {
  const count = values.length / width;
  const stride = Math.ceil(count / SAMPLE_SIZE);
  const sorted = new Float32Array(Math.floor(count / stride)).map((_, k) => values[k * stride * width + offset]).sort();
  return fractions.map((fraction) => sorted[Math.round(fraction * (sorted.length - 1))]);
}
