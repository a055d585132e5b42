import { Quaternion } from 'three';
import { expect, test } from 'vitest';
import { anglesOf, rotationOf } from '../../core/animation/rotation';
import { derive, keyed } from '../../core/animation/track';

const track = (ease: string, values: Record<number, number>) =>
  keyed(
    Object.entries(values).map(([frame, value]) => ({ frame: Number(frame), value, ease })),
    24,
    1,
  );
const timeOf = (frame: number) => (frame - 1) / 24;

test('a track that has not moved yet is a constant, and so is what derives from it', () => {
  const late = track('smooth', { 1: 3, 80: 3, 90: 5 });
  const doubled = derive('double', [late], (time) => 2 * late.at(time));
  expect(doubled.until(timeOf(80))).toMatchObject({ moving: false, signature: 6 });
  expect(doubled.until(timeOf(81)).moving).toBe(true);
});

test('a later key changes the signature only where it changes the values', () => {
  const signatures = (ease: string) =>
    [track(ease, { 1: 0, 10: 1 }), track(ease, { 1: 0, 10: 1, 20: 5 })].map((one) => one.until(timeOf(10)).signature);
  expect(signatures('linear')[0]).toEqual(signatures('linear')[1]);
  expect(signatures('smooth')[0]).not.toEqual(signatures('smooth')[1]);
});

test('a held key jumps on its very frame', () => {
  const held = track('hold', { 1: 0, 8: 1 });
  expect([7.99, 8].map((frame) => held.at(timeOf(frame)))).toEqual([0, 1]);
  expect([7, 8].map((frame) => held.until(timeOf(frame)).moving)).toEqual([false, true]);
});

test.each([[[10, 20, 30]], [[0, 135, 0]], [[400, -100, -200]]])(
  'the angles %j come back from their rotation',
  (angles) => {
    const near = angles.map((angle) => angle + 7);
    const found = anglesOf(new Quaternion().copy(rotationOf(angles)), near);
    for (const axis of [0, 1, 2]) expect(found[axis]).toBeCloseTo(angles[axis], 6);
  },
);
