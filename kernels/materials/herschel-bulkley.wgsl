// Herschel-Bulkley (Yue et al. 2015) by backward Euler: the share u of the excess strain that survives the step
// solves u + c u^m = 1. Newton's method on ln u descends to the root from this start, and never overflows.
fn returnHerschelBulkley(trial: Plastic, material: Material, series: Series) -> Plastic {
  let yieldStrain = sqrt(2.0 / 3.0) * material.constants.x / (2.0 * material.mu);
  let m = 1.0 / material.constants.y;
  let consistency = material.constants.z;
  let deviator = deviatorOf(trial.strain) / series.shear;
  let excess = length(deviator) - yieldStrain;
  var surviving = 0.0;
  if (excess > 1e-12 && consistency > 0.0) {
    let logC = log(params.dt / (series.shear * excess)) + m * log(2.0 * material.mu * excess / consistency);
    var z = min(0.0, -logC / m);
    for (var round = 0; round < 4; round++) {
      let kept = exp(z);
      let flowed = exp(logC + m * z);
      z -= (kept + flowed) * log(kept + flowed) / (kept + m * flowed);
    }
    surviving = exp(z) * excess;
  }
  return Plastic(traceOf(trial.strain) / (3.0 * series.bulk) + capLength(deviator, yieldStrain + surviving), 0.0);
}
