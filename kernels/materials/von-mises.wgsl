// Von Mises with linear hardening (Li, Li and Jiang 2022): |dev tau| <= Y, with no factor sqrt(2/3).
// The state is the yield stress gained by hardening.
fn returnVonMises(trial: Plastic, material: Material, series: Series) -> Plastic {
  let hardening = material.constants.y;
  let yieldStrain = (material.constants.x + trial.state) / (2.0 * material.mu);
  let deviator = deviatorOf(trial.strain) / series.shear;
  let flow = max(length(deviator) - yieldStrain, 0.0) / (1.0 / series.shear + hardening);
  let strain = traceOf(trial.strain) / (3.0 * series.bulk) + capLength(deviator, yieldStrain + hardening * flow);
  return Plastic(strain, trial.state + 2.0 * material.mu * hardening * flow);
}
