/**
 * `cflNumber` is the fraction of a spacing that the fastest point may cross in one step. `stepScale` multiplies the other
 * limits on the step, which come from the speed of sound and from cloth.
 */
export const QUALITIES = {
  draft: { label: 'Draft', iterations: 2, cflNumber: 0.65, stepScale: 1.5 },
  normal: { label: 'Normal', iterations: 3, cflNumber: 0.4, stepScale: 1 },
  final: { label: 'Final', iterations: 5, cflNumber: 0.25, stepScale: 0.6 },
} as const;

export type Quality = keyof typeof QUALITIES;
