import { SOLVER_FINGERPRINT } from '../../kernels/shaders';
import { sha256, toHex } from '../digest';
import type { Plan } from './plan';
import { planUntil } from './plan-until';

/** Raise this when a change outside the WGSL alters what the solver computes, so that old bakes stop matching. */
const STEPPING_REVISION = 2;
const KEY_LENGTH = 24;

/** A plan's arrays never change, and most outlive an edit. */
const arrayDigests = new WeakMap<ArrayBufferView, Promise<string>>();

function digestOfArray(array: ArrayBufferView): Promise<string> {
  const digest = arrayDigests.get(array) ?? sha256(array).then(toHex);
  arrayDigests.set(array, digest);
  return digest;
}

const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;

/**
 * Of plain data and typed arrays, by content alone. A track counts by its signature. Anything else is refused, since
 * a part that the digest passed over could change and leave stale frames.
 */
export async function digestOf(data: unknown): Promise<string> {
  const arrays: Promise<string>[] = [];
  const describe = (value: unknown, path: string): string => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (value === undefined || value === null || typeof value === 'number' || typeof value === 'boolean')
      return String(value);
    if (Array.isArray(value)) return `[${Array.from(value, (item, index) => describe(item, `${path}[${index}]`))}]`;
    if (ArrayBuffer.isView(value)) return `${value.constructor.name}#${arrays.push(digestOfArray(value))}`;
    if (typeof value !== 'object' || !isPlain(value)) {
      const kind = typeof value === 'object' ? value.constructor?.name : typeof value;
      throw new TypeError(`Cannot hash the ${kind} at ${path}: use plain data, a typed array or a track.`);
    }
    if ('signature' in value && 'at' in value && 'moving' in value)
      return `Track(${value.moving},${describe(value.signature, `${path}.signature`)})`;
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    return `{${members.map(([name, member]) => `${JSON.stringify(name)}:${describe(member, `${path}.${name}`)}`)}}`;
  };
  const text = describe(data, 'data') + (await Promise.all(arrays)).join();
  return toHex(await sha256(new TextEncoder().encode(text))).slice(0, KEY_LENGTH);
}

/** What messages call a material or a cloth decides no frame. */
export function withoutLabels({ world, ...plan }: Plan): unknown {
  const unlabelled = (items: { name: string }[]): object[] => items.map(({ name: _, ...item }) => item);
  return { ...plan, world: { ...world, materials: unlabelled(world.materials), cloths: unlabelled(world.cloths) } };
}

/** The identity of a whole plan under this solver. */
export function keyOf(plan: Plan): Promise<string> {
  return digestOf([SOLVER_FINGERPRINT, STEPPING_REVISION, withoutLabels(plan)]);
}

/** The identity of one frame: everything that decides it, and so every frame before it. */
export function frameKeyOf(plan: Plan, index: number): Promise<string> {
  return digestOf([SOLVER_FINGERPRINT, STEPPING_REVISION, index, withoutLabels(planUntil(plan, index))]);
}
