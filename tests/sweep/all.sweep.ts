import { expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import { sweep } from './sweep';

const [first, end] = process.env.SILT_SWEEP_SEEDS.split(' ').map(Number);

test.each(Array.from({ length: end - first }, (_, k) => first + k))('shot %i', async (seed) => {
  expect(hasAdapter, 'there is an adapter').toBe(true);
  expect(await sweep(seed)).toBeUndefined();
});
