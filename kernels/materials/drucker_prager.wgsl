// Drucker-Prager (Klar et al. 2016) with the volume correction of Tampubolon et al. 2017.
// The state is the logarithm of the volume gained by separating, which is given back before pressure returns.

import package::lib::material::strain::{bulkModulus, Moduli, Series, StrainState};
import package::lib::math::tensor::{deviatorOf, traceOf};
import package::lib::math::vector::capLength;

struct DruckerPragerConstants {
  coneSlope: f32,
  // Each principal strain at the cone's tip.
  cohesionStrain: f32,
  // 1 or 0.
  volumeCorrection: f32,
}

fn returnDruckerPrager(trial: StrainState, moduli: Moduli, sand: DruckerPragerConstants, series: Series) -> StrainState {
  let opening = (traceOf(trial.strain) + trial.state) / series.bulk - 3.0 * sand.cohesionStrain;
  if (opening >= 0.0) {
    return StrainState(vec3f(sand.cohesionStrain), opening * sand.volumeCorrection);
  }
  let radius = -sand.coneSlope * opening * 1.5 * bulkModulus(moduli) / moduli.mu;
  return StrainState(sand.cohesionStrain + opening / 3.0 + capLength(deviatorOf(trial.strain) / series.shear, radius), 0.0);
}
