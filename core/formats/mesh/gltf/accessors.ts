import type { Accessor } from '@gltf-transform/core';
import { SiltError } from '../../../errors';

const decoded = new WeakMap<Accessor, Float32Array>();

/** An accessor's values with any quantisation undone, after checking that its elements are of one of `sizes`. */
export function floatsOf(accessor: Accessor, what: string, ...sizes: number[]): Float32Array {
  const size = accessor.getElementSize();
  if (!sizes.includes(size)) throw new SiltError(`its ${what} have ${size} values each, not ${sizes.join(' or ')}`);
  const stored = accessor.getArray() ?? new Float32Array();
  if (stored instanceof Float32Array) return stored;
  let floats = decoded.get(accessor);
  if (!floats) {
    floats = new Float32Array(stored.length);
    const element: number[] = [];
    for (let i = 0; i < accessor.getCount(); i++) floats.set(accessor.getElement(i, element), size * i);
    decoded.set(accessor, floats);
  }
  return floats;
}
