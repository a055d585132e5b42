import { filterParticles, MATERIAL, type ParticleSet, valuesOf } from '../attributes/particles';
import { SiltError } from '../errors';
import type { Emitter } from '../simulation/inputs';
import type { Simulation } from '../simulation/plan';
import { counted } from '../wording';
import type { Inputs } from './definition';

/** The inputs of a node that makes geometry for rendering from a simulation's particles. */
export const POST_PROCESS_INPUTS = {
  simulation: { type: 'simulation', label: 'Simulation', wires: 'one' },
  only: { type: 'emitter', label: 'Filter', wires: 'many' },
} as const satisfies Inputs;

/** The indices of the materials that these emitters release. */
export function materialsOf({ plan, emitters: planned }: Simulation, emitters: Emitter[]): number[] {
  return emitters.flatMap((emitter) => {
    if (emitter.kind === 'cloth') throw new SiltError('Cloth is wired into its Filter input, which takes particles.');
    const materials = plan.emission.sources.flatMap(({ material }, index) =>
      planned[index] === emitter ? material : [],
    );
    if (materials.length === 0) throw new SiltError('An emitter in its Filter input is not wired into the Solver.');
    return materials;
  });
}

/** The particles of these materials. With none named, all of them. */
export function particlesOf(particles: ParticleSet, materials: number[]): ParticleSet {
  if (materials.length === 0) return particles;
  const own = valuesOf(particles, MATERIAL);
  return filterParticles(particles, (index) => materials.includes(own[index]));
}

export const describeFilter = (emitters: Emitter[]): string =>
  emitters.length === 0 ? 'all particles' : counted(emitters.length, 'emitter');
