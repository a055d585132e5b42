// What each application should find, worked out from the cached frames without the exporters' help.
import { Color, SRGBColorSpace } from 'three';
import { expect } from 'vitest';

/** Within the rounding of a few 32-bit operations. */
export const near = (values: Iterable<number>, digits = 4) => [...values].map((value) => expect.closeTo(value, digits));

export const times = (values: Iterable<number>, factor: number) => [...values].map((value) => value * factor);

export const linear = (bytes: Iterable<number>) =>
  [...bytes].map((byte) => new Color().setRGB(byte / 255, 0, 0, SRGBColorSpace).r);

export function inThrees(values: Iterable<number>): number[][] {
  const all = [...values];
  return Array.from({ length: all.length / 3 }, (_, index) => all.slice(3 * index, 3 * index + 3));
}

export const zUp = (vectors: Iterable<number>) => inThrees(vectors).flatMap(([x, y, z]) => [x, -z, y]);

/** Each corner's three numbers. */
export const atCorners = (vectors: Iterable<number>, corners: Iterable<number>) => {
  const all = inThrees(vectors);
  return [...corners].flatMap((corner) => all[corner]);
};

/** Empty before the first emission, in the middle and after the last kill. */
export const COUNTS = [0, 12, 5, 0, 20, 0];

/** The rate as typed in Silt, and as other applications count it. */
export const FRAME_RATES = [
  [23.976, 24000 / 1001],
  [24, 24],
  [25, 25],
  [30, 30],
  [60, 60],
];
