/** Puts the particles that wgsl/frame/pack.wgsl has copied out, which are in cell order, into the order of a frame. */
import type { ParticleSet } from '../attribute';
import type { StructArray } from '../shaders/layout';
import type { Triple } from '../world';
import { integersOf } from './particle-records';

const DIGIT_BITS = 11;

/** The indices that put `keys` in order, by radix sort. A comparison sort would take longer than a GPU's frame. */
function ascendingOrder(keys: Uint32Array): Uint32Array {
  let [order, next] = [new Uint32Array(keys.length), new Uint32Array(keys.length)];
  let usedBits = 0;
  for (let i = 0; i < keys.length; i++) {
    order[i] = i;
    usedBits |= keys[i];
  }
  const mask = 2 ** DIGIT_BITS - 1;
  for (let shift = 0; shift < 32 - Math.clz32(usedBits); shift += DIGIT_BITS) {
    const starts = new Uint32Array(mask + 2);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit <= mask; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < keys.length; i++) next[starts[(keys[order[i]] >>> shift) & mask]++] = order[i];
    [order, next] = [next, order];
  }
  return order;
}

/** Returns the particles in order of id, with the stable index of each. */
export function inOrderOfId(
  packed: StructArray,
  origin: Triple,
): Omit<ParticleSet, 'attributes'> & { indices: Uint32Array } {
  const { count, floats, integers, layout } = packed;
  const { position, velocity, id, index } = layout.words('position', 'velocity', 'id', 'index');
  const order = ascendingOrder(integersOf(packed, 'id'));
  const [ids, indices] = [new Uint32Array(count), new Uint32Array(count)];
  const [positions, velocities] = [new Float32Array(3 * count), new Float32Array(3 * count)];
  for (let i = 0; i < count; i++) {
    const at = packed.at(order[i]);
    ids[i] = integers[at + id];
    indices[i] = integers[at + index];
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * i + axis] = floats[at + position + axis] + origin[axis];
      velocities[3 * i + axis] = floats[at + velocity + axis];
    }
  }
  return { ids, indices, positions, velocities };
}
