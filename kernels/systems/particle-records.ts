/** Arrays of the `Particle` of wgsl/lib/points/particle.wgsl, as the host makes and edits them between frames. */
import { SHADER_INTEGERS } from '../shaders/constants';
import { layoutOf, StructArray } from '../shaders/layout';
import type { Births, EmittedParticles, Interval, Triple } from '../world';
import type { SavedBuffers } from './system';

const { PENDING, CRUSHED } = SHADER_INTEGERS;

export function particleRecords(contents: ArrayBuffer | number): StructArray {
  return new StructArray(layoutOf('Particle'), contents);
}

/** One integer member of each record. */
export function integersOf(records: StructArray, member: string): Uint32Array {
  const { word } = records.layout.member(member);
  const values = new Uint32Array(records.count);
  for (let i = 0; i < values.length; i++) values[i] = records.integers[records.at(i) + word];
  return values;
}

/** `indices` are their stable indices, which otherwise count from 0. */
export function packParticles(particles: EmittedParticles, indices?: Uint32Array): StructArray {
  const records = particleRecords(particles.ids.length);
  const { floats, integers, layout } = records;
  const word = layout.words('position', 'velocity', 'id', 'index', 'material', 'pin', 'restVolume', 'nozzleTime');
  for (let i = 0; i < records.count; i++) {
    const at = records.at(i);
    for (let axis = 0; axis < 3; axis++) {
      floats[at + word.position + axis] = particles.positions[3 * i + axis];
      floats[at + word.velocity + axis] = particles.velocities[3 * i + axis];
    }
    integers[at + word.id] = particles.ids[i];
    integers[at + word.index] = indices ? indices[i] : i;
    integers[at + word.material] = particles.materials[i];
    integers[at + word.pin] = particles.pins[i];
    floats[at + word.restVolume] = particles.restVolumes[i];
    floats[at + word.nozzleTime] = particles.nozzleTimes[i];
  }
  return records;
}

/**
 * Each new particle starts the frame upstream and coasts, interacting with nothing, so that it reaches its point of
 * emission at its time of emission.
 */
export function packBirths(
  births: Births,
  indices: Uint32Array,
  { start, dt, steps }: Interval,
  origin: Triple,
): StructArray {
  const records = packParticles(births, indices);
  const word = records.layout.words('position', 'life', 'emissionStep');
  for (const [i, time] of births.times.entries()) {
    const at = records.at(i);
    for (let axis = 0; axis < 3; axis++) {
      records.floats[at + word.position + axis] -= origin[axis] + (time - start) * births.velocities[3 * i + axis];
    }
    records.integers[at + word.life] = PENDING;
    records.integers[at + word.emissionStep] = Math.min(Math.max(Math.floor((time - start) / dt), 0), steps - 1);
  }
  return records;
}

/** The next frame leaves these particles where they are, unless they are pinned, and reports them as crushed. */
export function markCrushed(records: StructArray, ids: Set<number>): StructArray {
  const word = records.layout.words('id', 'pin');
  for (let slot = 0; slot < records.count; slot++) {
    const at = records.at(slot);
    if (!ids.has(records.integers[at + word.id]) || records.integers[at + word.pin] > 0) continue;
    records.set(slot, { life: CRUSHED, velocity: [0, 0, 0] });
  }
  return records;
}

/**
 * Makes a snapshot of the settled `particles` ready for the first frame. They get their launch velocities back, and those
 * whose material `isUnsettled` are put back as they were given.
 */
export function launchSettled(
  settled: SavedBuffers,
  origin: Triple,
  particles: EmittedParticles,
  isUnsettled: boolean[],
): SavedBuffers {
  const records = particleRecords(settled.particles);
  const fresh = packParticles(particles).translate(origin.map((value) => -value));
  const { velocity } = records.layout.words('velocity');
  for (const [slot, index] of integersOf(records, 'index').entries()) {
    const [from, to] = isUnsettled[particles.materials[index]] ? [0, records.at(1)] : [velocity, velocity + 3];
    records.integers.set(
      fresh.integers.subarray(fresh.at(index) + from, fresh.at(index) + to),
      records.at(slot) + from,
    );
  }
  return { ...settled, particles: records.buffer };
}
