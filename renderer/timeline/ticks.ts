/** Axis ticks at round numbers from `low` to `high`: about `most` of them, at least `finest` apart. */
export function ticksBetween(low: number, high: number, most: number, finest = 0): number[] {
  const rough = Math.max((high - low) / most, finest);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const stride = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / stride);
  return Array.from({ length: Math.floor(high / stride) - first + 1 }, (_, k) =>
    Number(((first + k) * stride).toPrecision(12)),
  );
}
