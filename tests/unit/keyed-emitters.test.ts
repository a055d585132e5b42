import { expect, test } from 'vitest';
import { setKeys } from '../../core/scene/edits';
import { birthsBetween } from '../../core/simulation/births';
import { frameKeyOf } from '../../core/simulation/key';
import { planUntil } from '../../core/simulation/plan-until';
import { SceneBuilder, simulationFor } from '../support/scenes';

const held = (values: Record<number, number[]>) =>
  Object.entries(values).map(([frame, value]) => ({ frame: Number(frame), value, ease: 'hold' }));

async function stream(node: 'emitter' | 'box', param: string, values: Record<number, number[]>) {
  const builder = new SceneBuilder({ spacing: 0.01 });
  builder.body(builder.node('box', { size: [0.2, 0.2, 0.2], center: [0, 1, 0] }), 'Water', {
    mode: 'continuous',
    velocity: [0, -1, 0],
  });
  const { plan } = await simulationFor(setKeys(builder.scene, node, param, held(values)));
  // As a bake does, each frame is made from the plan as far as that frame.
  const frames = Array.from(
    { length: 9 },
    (_, k) => birthsBetween(planUntil(plan, k + 1).emission, k / 24, (k + 1) / 24).births,
  );
  return { plan, frames };
}

test('a keyed stream opens, doubles, turns and closes, with every id given out once', async () => {
  const { frames } = await stream('emitter', 'velocity', {
    1: [0, 0, 0],
    3: [0, -1, 0],
    5: [0, -2, 0],
    7: [1, 0, 0],
    9: [0, 0, 0],
  });
  const perMetre = 0.2 ** 2 / 0.01 ** 3;
  for (const [k, speed] of [0, 0, 1, 1, 2, 2, 1, 1, 0].entries()) {
    expect(Math.abs((24 * frames[k].ids.length) / perMetre - speed)).toBeLessThanOrEqual(0.06 * speed);
    expect(frames[k].times.every((time) => time > k / 24 - 1e-8 && time < (k + 1) / 24 + 1e-8)).toBe(true);
  }
  const ids = frames.flatMap((births) => [...births.ids]);
  expect(ids).toEqual(ids.map((_, k) => k));
  expect([...frames[6].velocities.subarray(0, 3)]).toEqual([1, 0, 0]);
  expect(frames[6].positions[0]).toBeCloseTo(0.08, 4);
});

test('a late change of speed leaves the frames before it as they were', async () => {
  const [plain, keyed] = await Promise.all(
    [{}, { 7: [0, -3, 0] }].map((later) => stream('emitter', 'velocity', { 1: [0, -1, 0], ...later })),
  );
  expect(await frameKeyOf(keyed.plan, 5)).toBe(await frameKeyOf(plain.plan, 5));
  expect(keyed.frames.slice(0, 6)).toEqual(plain.frames.slice(0, 6));
  expect(await frameKeyOf(keyed.plan, 7)).not.toBe(await frameKeyOf(plain.plan, 7));
});

test('a stream that jumps to another place hands on no speed', async () => {
  const { frames } = await stream('box', 'center', { 1: [0, 1, 0], 3.5: [2, 1, 0], 6: [4, 1, 0] });
  expect(Math.max(...frames.map(({ velocities }) => Math.max(...velocities.map(Math.abs))))).toBeCloseTo(1, 3);
});
