import type { Material } from '../../../kernels/world';
import { norm, scale, type Vector } from './algebra';

export function moduli({ values: { youngsModulus: E, poissonRatio: nu } }: Material) {
  return { mu: E / (2 + 2 * nu), lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)), bulk: E / (3 - 6 * nu) };
}

/** Maps principal Hencky strains and the model's state to their projections. */
export function returnMap(material: Material, strain: Vector, state: number): { strain: Vector; state: number } {
  const { mu, bulk } = moduli(material);
  const mean = (strain[0] + strain[1] + strain[2]) / 3;
  const deviator = strain.map((value) => value - mean);
  const size = norm(deviator);
  const rebuilt = (newMean: number, limit: number) =>
    scale(deviator, size > limit ? limit / size : 1).map((value) => value + newMean);

  if (material.model === 'von-mises') {
    const { yieldStress, hardening } = material.values;
    const flow = Math.max(0, (size - (yieldStress + state) / (2 * mu)) / (1 + hardening));
    const hardened = state + 2 * mu * hardening * flow;
    return { strain: rebuilt(mean, (yieldStress + hardened) / (2 * mu)), state: hardened };
  }
  if (material.model === 'drucker-prager') {
    const { frictionAngle, cohesion } = material.values;
    const sine = Math.sin((frictionAngle / 180) * Math.PI);
    const alpha = (Math.sqrt(8 / 3) * sine) / (3 - sine);
    const opening = 3 * (mean - cohesion) + state;
    if (opening >= 0) return { strain: [cohesion, cohesion, cohesion], state: opening };
    return { strain: rebuilt(cohesion + opening / 3, (-3 * alpha * bulk * opening) / (2 * mu)), state: 0 };
  }
  return { strain, state };
}
