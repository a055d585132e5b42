import { channelsOf } from '../../kernels/channels';
import { DERIVED_ATTRIBUTES, type DerivationContext } from '../attributes/derived';
import { particlesAtBirth } from '../attributes/emitted';
import { MATERIAL, pointAttribute, valuesOf } from '../attributes/particles';
import { withAttribute } from '../attributes/table';
import type { FactsByArray } from '../formats/array-facts';
import { colorsOf, type ParticleIdentities } from '../simulation/colors';
import type { Simulation } from '../simulation/plan';
import { planUntil } from '../simulation/plan-until';
import type { StoredFrame } from './frame-format';

/** A frame whose table also has the derived attributes. */
export interface Frame extends StoredFrame {
  facts?: FactsByArray;
}

/** The first frame, which needs neither a bake nor an adapter. Its arrays are copies, free to be transferred. */
export function initialFrame(simulation: Simulation): Frame {
  // Scenes that differ only later share this frame, so what is emitted later must not decide its columns.
  const { world } = planUntil(simulation.plan, 0);
  const clothPositions = new Float32Array(world.cloths.reduce((sum, { positions }) => sum + positions.length, 0));
  for (const [k, { firstVertex }] of simulation.cloths.entries())
    clothPositions.set(world.cloths[k].positions, 3 * firstVertex);
  return withDerived(simulation, 0, {
    culled: 0,
    crushed: 0,
    ...particlesAtBirth(world.particles, channelsOf(world)),
    cloth: { positions: clothPositions, velocities: new Float32Array(clothPositions.length) },
  });
}

export function derivationContext(
  simulation: Simulation,
  index: number,
  colorsFor = (particles: ParticleIdentities): Uint8Array => colorsOf(simulation, particles),
): DerivationContext {
  return {
    time: index / simulation.plan.fps,
    spacing: simulation.plan.world.spacing,
    colorsOf: (particles) => colorsFor({ ids: particles.ids, materials: valuesOf(particles, MATERIAL) }),
  };
}

export function withDerived(simulation: Simulation, index: number, frame: StoredFrame): Frame {
  const context = derivationContext(simulation, index);
  const derived = DERIVED_ATTRIBUTES.map((attribute) => pointAttribute(attribute, attribute.derive(frame, context)));
  return { ...frame, attributes: derived.reduce(withAttribute, frame.attributes) };
}
