/** The statistics of a draining hopper, from the count of particles left in each frame. */
import { mean } from '../support/play';
import { GRAVITY } from './measures';
import { deviation, figure, percent, type Reading } from './notebook';

/** The fill lands on the funnel before the first level, and the funnel itself empties after the last. */
export const LEVELS = [0.8, 0.65, 0.5, 0.35, 0.2];

/** When a level is reached, in frames, or NaN if that much never drains. */
function timeToLevel(counts: number[], level: number) {
  const left = level * counts[0];
  const next = counts.findIndex((count) => count <= left);
  return next < 0 ? NaN : next - (left - counts[next]) / (counts[next - 1] - counts[next]);
}

/**
 * How far the flow between two levels deviates from the mean. Stages are set by the level and not by time, so a material
 * that drains quickly is judged over as many of them, and over the same fall in pressure.
 */
export function unsteadiness(counts: number[]): Reading {
  const times = LEVELS.map((level) => timeToLevel(counts, level));
  if (times.some(Number.isNaN)) return { error: NaN, text: `${percent(counts.at(-1) / counts[0])} is still left` };
  const rates = times.slice(1).map((time, k) => 1 / (time - times[k]));
  const error = Math.max(...rates.map((rate) => deviation(rate, mean(rates))));
  return { error, text: `${rates.map((rate) => (rate / mean(rates)).toFixed(2)).join(', ')} (${percent(error)})` };
}

export interface Outflow {
  /** The hole's diameter, in metres. */
  hole: number;
  /** In cubic metres a second. */
  rate: number;
}

/** Beverloo et al. 1961, by volume. Grains keep clear of the rim, which narrows the hole by `margin`, their k d. */
export const beverlooRate = (hole: number, margin: number) => 0.58 * Math.sqrt(GRAVITY) * (hole - margin) ** 2.5;

/** Fits the margin by least squares on the diameter. A negative margin is not allowed, since it would fit water too. */
export function fitMargin(outflows: Outflow[]) {
  return Math.max(0, mean(outflows.map(({ hole, rate }) => hole - (rate / beverlooRate(1, 0)) ** 0.4)));
}

export function beverlooMisfit(outflows: Outflow[], spacing: number): Reading {
  const margin = fitMargin(outflows);
  const ratios = outflows.map(({ hole, rate }) => rate / beverlooRate(hole, margin));
  const error = Math.max(...ratios.map((ratio) => deviation(ratio, 1)));
  const text = `${ratios.map((ratio) => ratio.toFixed(2)).join(', ')} (${percent(error)}), with k = ${figure(margin / spacing)}`;
  return { error, text };
}
