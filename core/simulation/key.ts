import { SOLVER_FINGERPRINT } from '../../kernels/shaders';
import { sha256, toHex } from '../digest';
import { planUntil } from './horizon';
import type { Plan } from './plan';

/** Raise this when a change outside the WGSL alters what the solver computes, so that old bakes stop matching. */
const STEPPING_REVISION = 1;
const KEY_LENGTH = 24;

/** A plan's arrays never change, and most outlive an edit. */
const arrayDigests = new WeakMap<ArrayBufferView, Promise<string>>();

function digestOfArray(array: ArrayBufferView): Promise<string> {
  const digest = arrayDigests.get(array) ?? sha256(array).then(toHex);
  arrayDigests.set(array, digest);
  return digest;
}

/** Of plain data and typed arrays, by content alone. Names are left out, and a track counts by its signature. */
export async function digestOf(data: unknown): Promise<string> {
  const arrays: Promise<string>[] = [];
  const description = JSON.stringify(data, (name, value) => {
    if (name === 'name') return undefined;
    return ArrayBuffer.isView(value) ? { array: arrays.push(digestOfArray(value)) } : value;
  });
  const text = description + (await Promise.all(arrays)).join();
  return toHex(await sha256(new TextEncoder().encode(text))).slice(0, KEY_LENGTH);
}

/** The identity of a whole plan under this solver. */
export function keyOf(plan: Plan): Promise<string> {
  return digestOf([SOLVER_FINGERPRINT, STEPPING_REVISION, plan]);
}

/** The identity of one frame: everything that decides it, and so every frame before it. */
export function frameKeyOf(plan: Plan, index: number): Promise<string> {
  return digestOf([SOLVER_FINGERPRINT, STEPPING_REVISION, index, planUntil(plan, index)]);
}
