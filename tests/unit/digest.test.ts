import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { constant, TIME } from '../../core/animation/track';
import { digestOf } from '../../core/simulation/data-digest';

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
    { ...TIME, offset: 1 },
    { a: Uint8Array.of(1), b: Uint8Array.of(2) },
    { b: Uint8Array.of(1), a: Uint8Array.of(2) },
    Uint8Array.of(1, 2, 3).subarray(0, 2),
    Uint8Array.of(1, 2, 3).subarray(1),
  ];
  expect(new Set(await Promise.all(values.map(digestOf))).size).toBe(values.length);
});

test('equal data have one digest, whether a member is absent or undefined', async () => {
  const data = () => ({ track: constant(Float32Array.of(1, 2)), list: [{ a: 1 }] });
  expect(await digestOf({ ...data(), more: undefined })).toBe(await digestOf(data()));
});

test('neither the order of keys nor the sign of a zero counts, since saving a scene keeps neither', async () => {
  const [first, second] = [Uint8Array.of(1), Uint8Array.of(2)];
  expect(await digestOf({ first, second, zero: -0 })).toBe(await digestOf({ zero: 0, second, first }));
});

test('a getter and a circular reference are refused, with their places', async () => {
  const computed = Object.defineProperty({}, 'now', { get: Math.random });
  await expect(digestOf([computed])).rejects.toThrow('Cannot hash the getter at data[0].now:');
  const loop = { items: [] };
  loop.items.push(loop);
  await expect(digestOf(loop)).rejects.toThrow('Cannot hash the circular reference at data.items[0]:');
});

test.each([
  ['bigint', 1n],
  ['symbol key', { [Symbol('a')]: 1 }],
  ['object without a prototype', Object.create(null)],
  ['array with holes or named members', new Array(2)],
  ['array with holes or named members', Object.assign(new Array(1), { scale: 2 })],
  ['Row', new (class Row extends Array {})()],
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
