import { SOLVER_FINGERPRINT } from '../../kernels/shaders';
import { sha256, toHex } from '../digest';
import type { Plan } from './plan';

/** Raise this when a change outside the WGSL alters what the solver computes, so that old bakes stop matching. */
const STEPPING_REVISION = 1;

/** A digest of a plan and the solver. Names are left out, and a track counts by its signature. */
export async function keyOf(plan: Plan): Promise<string> {
  const arrays = new Map<ArrayBufferView, number>();
  const description = JSON.stringify([SOLVER_FINGERPRINT, STEPPING_REVISION, plan], (name, value) => {
    if (name === 'name') return undefined;
    if (!ArrayBuffer.isView(value)) return value;
    if (!arrays.has(value)) arrays.set(value, arrays.size);
    return { array: arrays.get(value) };
  });
  const digests = await Promise.all([...arrays.keys()].map(async (array) => toHex(await sha256(array))));
  return toHex(await sha256(new TextEncoder().encode(description + digests.join()))).slice(0, 32);
}
