// Von Mises with linear hardening (Li, Li and Jiang 2022): |dev tau| <= Y, with no factor sqrt(2/3).
// The state is the yield stress gained by hardening.

import package::lib::material::strain::{Moduli, Series, StrainState};
import package::lib::math::tensor::{deviatorOf, traceOf};
import package::lib::math::vector::capLength;

struct VonMisesConstants {
  yieldStress: f32,
  hardening: f32,
}

fn returnVonMises(trial: StrainState, moduli: Moduli, metal: VonMisesConstants, series: Series) -> StrainState {
  let yieldStrain = (metal.yieldStress + trial.state) / (2.0 * moduli.mu);
  let deviator = deviatorOf(trial.strain) / series.shear;
  let flow = max(length(deviator) - yieldStrain, 0.0) / (1.0 / series.shear + metal.hardening);
  let strain = traceOf(trial.strain) / (3.0 * series.bulk) + capLength(deviator, yieldStrain + metal.hardening * flow);
  return StrainState(strain, trial.state + 2.0 * moduli.mu * metal.hardening * flow);
}
