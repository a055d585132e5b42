/** The hopper's statistics on closed forms, where the right verdict is known. */
import { expect, test } from 'vitest';
import { beverlooMisfit, fitMargin, unsteadiness } from './discharge';

const countsOf = (frames: number, left: (time: number) => number) =>
  Array.from({ length: frames + 1 }, (_, index) => 1000 * left(index / frames));

test.each([12, 120])("a steady flow is told from Torricelli's when they take %i frames", (frames) => {
  expect(unsteadiness(countsOf(frames, (time) => 1 - time)).error).toBeCloseTo(0, 9);
  expect(unsteadiness(countsOf(frames, (time) => (1 - time) ** 2)).error).toBeGreaterThan(0.2);
});

test('a hopper that jams, or is stopped early, has no steadiness to report', () => {
  expect(unsteadiness(countsOf(60, (time) => Math.max(0.3, 1 - time))).error).toBeNaN();
  expect(unsteadiness([1000, 900]).error).toBeNaN();
});

test("the fit recovers Beverloo's k, and cannot absorb Torricelli's flow", () => {
  const holes = [0.05, 0.07, 0.09];
  const grains = holes.map((hole) => ({ hole, rate: 0.58 * Math.sqrt(9.81 * (hole - 0.014) ** 5) }));
  expect(fitMargin(grains)).toBeCloseTo(0.014, 9);
  expect(beverlooMisfit(grains, 0.01).error).toBeCloseTo(0, 9);
  const liquid = holes.map((hole) => ({ hole, rate: 0.6 * (Math.PI / 4) * hole ** 2 * Math.sqrt(2 * 9.81 * 0.25) }));
  expect(beverlooMisfit(liquid, 0.01).error).toBeGreaterThan(0.4);
});
