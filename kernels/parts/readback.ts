import { type ParticleSet, pointAttribute } from '../attribute';
import type { SolverChannel } from '../channels';
import type { Records } from '../layout';
import type { Triple } from '../world';

/** The words of `Packed` in step/pack.wgsl. */
const WORD = { position: 0, id: 3, velocity: 4 } as const;
const CHANNEL_WORDS: Record<string, number> = { material: 7, birthTime: 8, stress: 9, plasticStrain: 10 };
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

/** In ascending order of id. */
export function unpackParticles(records: Records, origin: Triple, channels: SolverChannel[]): ParticleSet {
  const { count, floats, integers } = records;
  const slotIds = new Uint32Array(count);
  for (let slot = 0; slot < count; slot++) slotIds[slot] = integers[records.at(slot) + WORD.id];
  const order = ascendingOrder(slotIds);
  const frame = {
    ids: new Uint32Array(count),
    positions: new Float32Array(3 * count),
    velocities: new Float32Array(3 * count),
  };
  for (let i = 0; i < count; i++) {
    const at = records.at(order[i]);
    frame.ids[i] = integers[at + WORD.id];
    for (let axis = 0; axis < 3; axis++) {
      frame.positions[3 * i + axis] = floats[at + WORD.position + axis] + origin[axis];
      frame.velocities[3 * i + axis] = floats[at + WORD.velocity + axis];
    }
  }
  const attributes = channels.map((channel) => {
    const column = pointAttribute(channel, count);
    const [words, word] = [channel.storage === 'float32' ? floats : integers, CHANNEL_WORDS[channel.name]];
    for (let i = 0; i < count; i++) column.values[i] = words[records.at(order[i]) + word];
    return column;
  });
  return { ...frame, attributes };
}
