import type { ParticleFrame } from '../formats/particles';
import { colorsOf } from '../simulation/colors';
import type { Simulation } from '../simulation/plan';
import type { StoredFrame } from './bodies';

export interface Frame extends StoredFrame, ParticleFrame {
  /** Seconds since birth. */
  ages: Float32Array;
}

/** The first frame, which needs neither a bake nor an adapter. Its arrays are copies, free to be transferred. */
export function initialFrame(simulation: Simulation): Frame {
  const { particles, cloths } = simulation.plan.world;
  const clothPositions = new Float32Array(cloths.reduce((sum, { positions }) => sum + positions.length, 0));
  for (const [k, { firstVertex }] of simulation.cloths.entries())
    clothPositions.set(cloths[k].positions, 3 * firstVertex);
  const frame: StoredFrame = {
    culled: 0,
    crushed: 0,
    ids: particles.ids.slice(),
    materials: Uint8Array.from(particles.materials),
    positions: particles.positions.slice(),
    velocities: particles.velocities.slice(),
    birthTimes: new Float32Array(particles.ids.length),
    stresses: new Float32Array(particles.ids.length),
    plasticStrains: new Float32Array(particles.ids.length),
    cloth: { positions: clothPositions, velocities: new Float32Array(clothPositions.length) },
  };
  return withAppearance(simulation, 0, frame);
}

export function withAppearance(simulation: Simulation, index: number, frame: StoredFrame): Frame {
  return {
    ...frame,
    radii: radiiOf(simulation, frame.ids.length),
    ages: agesAt(simulation, index, frame.birthTimes),
    colors: colorsOf(simulation, frame),
  };
}

export function radiiOf({ plan }: Simulation, count: number): Float32Array {
  return new Float32Array(count).fill(plan.world.spacing / 2);
}

export function agesAt({ plan }: Simulation, index: number, birthTimes: Float32Array): Float32Array {
  const time = index / plan.fps;
  const ages = new Float32Array(birthTimes.length);
  for (let i = 0; i < ages.length; i++) ages[i] = Math.max(time - birthTimes[i], 0);
  return ages;
}
