import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { constant, TIME } from '../../core/animation/track';
import { digestOf } from '../../core/simulation/key';

test('data that differ have different digests', async () => {
  const values = [
    { name: 'density' },
    { name: 'friction' },
    {},
    [],
    [null],
    [undefined],
    [Infinity],
    [-Infinity],
    [Number.NaN],
    ['Infinity'],
    ['a', 'b'],
    ['a,b'],
    new Float32Array(2),
    new Uint32Array(2),
    Uint32Array.of(0, 1),
    constant('time'),
    TIME,
  ];
  expect(new Set(await Promise.all(values.map(digestOf))).size).toBe(values.length);
});

test('equal data have one digest, whether a member is absent or undefined', async () => {
  const data = () => ({ track: constant(Float32Array.of(1, 2)), list: [{ a: 1 }] });
  expect(await digestOf({ ...data(), more: undefined })).toBe(await digestOf(data()));
});

test.each([
  ['Map', new Map([['a', 1]])],
  ['Set', new Set([1])],
  ['function', () => 1],
  ['Vector3', new Vector3()],
  ['ArrayBuffer', new ArrayBuffer(4)],
  ['symbol', Symbol('a')],
])('a %s is refused, with its place', async (kind, value) => {
  await expect(digestOf({ fields: [{ value }] })).rejects.toThrow(`Cannot hash the ${kind} at data.fields[0].value:`);
  await expect(digestOf(constant(value))).rejects.toThrow(`Cannot hash the ${kind} at data.signature:`);
});
