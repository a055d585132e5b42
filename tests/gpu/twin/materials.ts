import type { Material } from '../../../kernels/world';
import { norm, scale, type Vector } from './algebra';

/** `k` is the compliance of a spring in series, which the stress form adds. */
export function moduli({ values: { youngsModulus: E, poissonRatio: nu } }: Material, k = 0) {
  const mu = 1 / ((2 + 2 * nu) / E + 2 * k);
  const bulk = 1 / ((3 - 6 * nu) / E + 3 * k);
  return { mu, bulk, lambda: bulk - (2 * mu) / 3 };
}

/** Maps principal Hencky strains and the model's state to their projections, and gives the principal stresses. */
export function returnMap(material: Material, trial: Vector, stateIn: number, k = 0) {
  const { mu, bulk, lambda } = moduli(material, k);
  const mean = (trial[0] + trial[1] + trial[2]) / 3;
  const deviator = trial.map((value) => value - mean);
  const size = norm(deviator);
  const result = (newMean: number, limit: number, state: number) => {
    const strain = scale(deviator, size > limit ? limit / size : 1).map((value) => value + newMean);
    return { strain, state, stress: strain.map((value) => 2 * mu * value + 3 * lambda * newMean) };
  };

  if (material.model === 'von-mises') {
    const { yieldStress, hardening } = material.values;
    const slope = 2 * moduli(material).mu * hardening;
    const hardened = stateIn + (slope * Math.max(0, 2 * mu * size - yieldStress - stateIn)) / (2 * mu + slope);
    return result(mean, (yieldStress + hardened) / (2 * mu), hardened);
  }
  if (material.model === 'drucker-prager') {
    const { frictionAngle, cohesion } = material.values;
    const alpha = (Math.SQRT2 * Math.sin((frictionAngle / 180) * Math.PI)) / 3;
    const tip = cohesion / (3 * bulk);
    const opening = 3 * (mean - tip) + stateIn;
    return opening >= 0
      ? result(tip, 0, opening)
      : result(tip + opening / 3, (-3 * alpha * bulk * opening) / (2 * mu), 0);
  }
  return result(mean, Infinity, stateIn);
}
