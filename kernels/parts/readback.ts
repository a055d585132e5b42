import type { Records } from '../layout';
import type { Triple } from '../world';

/** The words of `Packed` in step/pack.wgsl. */
const WORD = { position: 0, id: 3, velocity: 4, material: 7, birthTime: 8, stress: 9, plasticStrain: 10 } as const;
const DIGIT_BITS = 11;

/** In ascending order of id. */
export interface ParticleReadback {
  ids: Uint32Array;
  materials: Uint8Array;
  positions: Float32Array;
  velocities: Float32Array;
  /** Seconds from the first frame. */
  birthTimes: Float32Array;
  /** The von Mises stress in pascals, which is zero in a fluid. */
  stresses: Float32Array;
  /** The equivalent plastic strain since birth. */
  plasticStrains: Float32Array;
}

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

export function unpackParticles(records: Records, origin: Triple): ParticleReadback {
  const { count, floats, integers } = records;
  const slotIds = new Uint32Array(count);
  for (let slot = 0; slot < count; slot++) slotIds[slot] = integers[records.at(slot) + WORD.id];
  const order = ascendingOrder(slotIds);
  const frame = {
    ids: new Uint32Array(count),
    materials: new Uint8Array(count),
    positions: new Float32Array(3 * count),
    velocities: new Float32Array(3 * count),
    birthTimes: new Float32Array(count),
    stresses: new Float32Array(count),
    plasticStrains: new Float32Array(count),
  };
  for (let i = 0; i < count; i++) {
    const at = records.at(order[i]);
    frame.ids[i] = integers[at + WORD.id];
    frame.materials[i] = integers[at + WORD.material];
    for (let axis = 0; axis < 3; axis++) {
      frame.positions[3 * i + axis] = floats[at + WORD.position + axis] + origin[axis];
      frame.velocities[3 * i + axis] = floats[at + WORD.velocity + axis];
    }
    frame.birthTimes[i] = floats[at + WORD.birthTime];
    frame.stresses[i] = floats[at + WORD.stress];
    frame.plasticStrains[i] = floats[at + WORD.plasticStrain];
  }
  return frame;
}
