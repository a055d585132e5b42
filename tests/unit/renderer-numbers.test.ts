import { expect, test } from 'vitest';
import { formatNumber, nudged, parseNumber } from '../../renderer/shell/numbers';

test.each([
  [0, '0'],
  [0.0005, '0.0005'],
  [0.00005, '5e-5'],
  [0.1 + 0.2, '0.3'],
  [-9.81, '-9.81'],
  [1600, '1600'],
  [1e7, '1e7'],
  [2.5e10, '2.5e10'],
  [100_001, '100001'],
  [2 ** 32 - 1, '4294967295'],
])('%d is shown as %s, which reads back', (value, text) => {
  expect(formatNumber(value)).toBe(text);
  expect(Math.abs(Number(parseNumber(text)) - value)).toBeLessThanOrEqual(1e-12 * Math.abs(value));
});

test('a comma is a decimal point unless it could be grouping', () => {
  expect(['0,5', '0,005', ' -1,25 ', '1,000'].map(parseNumber)).toEqual([0.5, 0.005, -1.25, undefined]);
});

test.each(['', ' ', 'five', '1e999', 'Infinity', '1.2.3'])('%j is not a number', (text) => {
  expect(parseNumber(text)).toBeUndefined();
});

test.each([
  ['5 mm', 'm', 0.005],
  ['0,5cm', 'm', 0.005],
  ['1e2 kPa', 'Pa', 1e5],
  ['2 mpa', 'Pa', 2e6],
  ['1.2 g/cm3', 'kg/m³', 1200],
  ['36 km/h', 'm/s', 10],
  ['−45°', '°', -45],
  ['30 %', undefined, 0.3],
  ['5 mm', 's', undefined],
  ['5 mm', undefined, undefined],
  ['1,000 mm', 'm', undefined],
  ['1.2.3', 'm', undefined],
])('%s in a field of %s is %s', (text, unit, value) => {
  expect(parseNumber(text, unit)).toBe(value);
});

test('a dragged number stays round and within its limits, and a logarithmic one moves by decades', () => {
  expect(nudged({ soft: [-2, 2] }, 0.1, 20)).toBe(0.3);
  expect(nudged({ soft: [0, 1], min: 0 }, 0.1, -500)).toBe(0);
  expect(nudged({ soft: [0, 1], above: 0 }, 0.1, -500)).toBe(0.001);
  expect(nudged({ soft: [0, 1], below: 1 }, 0.3, 900)).toBe(0.999);
  expect(nudged({ soft: [1, 20], integer: true }, 4, 21)).toBe(6);
  expect(nudged({ soft: [1e3, 1e7], logarithmic: true }, 2e4, 100)).toBe(2e5);
});
