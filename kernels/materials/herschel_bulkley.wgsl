// Herschel-Bulkley (Yue et al. 2015) by backward Euler: the fraction u of the excess strain that survives the step
// solves u + c u^m = 1. Newton's method on ln u descends to the root from this start, and never overflows.

import package::lib::material::strain::{Moduli, Series, StrainState};
import package::lib::math::tensor::{deviatorOf, traceOf};
import package::lib::math::vector::capLength;

struct HerschelBulkleyConstants {
  yieldStress: f32,
  flowIndex: f32,
  consistency: f32,
}

fn returnHerschelBulkley(trial: StrainState, moduli: Moduli, goo: HerschelBulkleyConstants, series: Series, dt: f32) -> StrainState {
  let yieldStrain = sqrt(2.0 / 3.0) * goo.yieldStress / (2.0 * moduli.mu);
  let m = 1.0 / goo.flowIndex;
  let deviator = deviatorOf(trial.strain) / series.shear;
  let excess = length(deviator) - yieldStrain;
  var surviving = 0.0;
  if (excess > 1e-12 && goo.consistency > 0.0) {
    let logC = log(dt / (series.shear * excess)) + m * log(2.0 * moduli.mu * excess / goo.consistency);
    var z = min(0.0, -logC / m);
    for (var round = 0; round < 4; round++) {
      let kept = exp(z);
      let flowed = exp(logC + m * z);
      z -= (kept + flowed) * log(kept + flowed) / (kept + m * flowed);
    }
    surviving = exp(z) * excess;
  }
  return StrainState(traceOf(trial.strain) / (3.0 * series.bulk) + capLength(deviator, yieldStrain + surviving), 0.0);
}
