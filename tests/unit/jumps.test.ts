import { expect, test } from 'vitest';
import { arrivalOf, jumpWithin } from '../../kernels/jumps';

const track = (at: (time: number) => number) => ({ moving: true, at: (time: number) => [at(time), 0] });

test.each([
  ['steady motion', (t) => 3 * t],
  ['easing in', (t) => t ** 5],
  ['a start halfway through', (t) => Math.max(t - 0.9, 0)],
  ['a shake', (t) => Math.sin(40 * t)],
  ['standing still', () => 1],
])('%s is no jump', (_, at) => {
  expect(jumpWithin(track(at), 0, 1)).toBeUndefined();
  expect(arrivalOf(track(at), 0, 1)[0]).toBe(at(1));
});

test.each([0.001, 0.37, 0.5, 1])('a jump at %f is found amid motion, and left out of it', (when) => {
  const looping = track((t) => t - (t >= when ? 5 : 0));
  expect(jumpWithin(looping, 0, 1)).toBeCloseTo(when, 3);
  expect(arrivalOf(looping, 0, 1)[0]).toBeCloseTo(when, 3);
});
