import { expect, test } from 'vitest';
import { valuesOf } from '../../core/attributes/particles';
import { setKeys } from '../../core/scene/edits';
import { PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { heights, mean, meanVector, percentile, play } from '../support/play';
import { SceneBuilder } from '../support/scenes';

const switchAt = (frame: number, before: unknown, after: unknown) => [
  { frame: 1, value: before, ease: 'hold' },
  { frame, value: after, ease: 'hold' },
];

function block(preset: string, { grounded }: { grounded: boolean }) {
  const builder = new SceneBuilder();
  builder.body(builder.node('box', { size: [0.12, 0.12, 0.12], center: [0, 0.06, 0] }), preset);
  if (grounded) for (const type of ['collider', 'gravity']) builder.feed(type);
  return builder;
}

test.each([
  ['gravity', {}, 'acceleration', [0, 0, 0], [6, 0, 0]],
  ['attractor', { center: [1000, 0.06, 0] }, 'strength', 0, 6],
])('keyed %s acts from its frame on', async (type, params, param, before, after) => {
  const builder = block('Jelly', { grounded: false });
  const name = builder.feed(type, params);
  const { frames } = await play(setKeys(builder.scene, name, param, switchAt(3, before, after)), 5);
  expect(meanVector(frames[2].velocities)[0]).toBeCloseTo(0, 6);
  expect(meanVector(frames[4].velocities)[0]).toBeCloseTo((6 * 2) / 24, 3);
});

test('a block stands until its keyed yield stress drops, and only then gains plastic strain', async () => {
  const { scene } = block('Clay', { grounded: true });
  const { frames, last } = await play(setKeys(scene, 'material', 'yieldStress', switchAt(4, 1e5, 50)), 10);
  expect(percentile(heights(frames[3]), 0.99)).toBeGreaterThan(0.1);
  expect(mean([...valuesOf(frames[3], PLASTIC_STRAIN)])).toBeLessThan(1e-3);
  expect(percentile(heights(last), 0.99)).toBeLessThan(0.07);
  expect(mean([...valuesOf(last, PLASTIC_STRAIN)])).toBeGreaterThan(0.2);
  // Flowing material sits on its yield surface, |dev tau| = Y.
  expect(percentile([...valuesOf(last, STRESS)], 0.5) / (Math.sqrt(1.5) * 50)).toBeCloseTo(1, 1);
});

test('keyed friction lets go of a block on a slope', async () => {
  const builder = block('Plasticine', { grounded: true });
  builder.feed('gravity', { acceleration: [2, 0, 0] });
  const { frames } = await play(setKeys(builder.scene, 'collider', 'friction', switchAt(4, 1, 0)), 7);
  expect(Math.abs(meanVector(frames[3].velocities)[0])).toBeLessThan(0.02);
  expect(meanVector(frames[6].velocities)[0]).toBeCloseTo((2 * 3) / 24, 1);
});
