// Von Mises with linear hardening (Li, Li and Jiang 2022): |dev tau| <= Y, with no factor sqrt(2/3).
// The state is the yield stress gained by hardening.
fn returnVonMises(trial: Plastic, material: Material) -> Plastic {
  let hardening = material.constants.y;
  let yieldStrain = (material.constants.x + trial.state) / (2.0 * material.mu);
  let deviator = deviatorOf(trial.strain);
  let flow = (length(deviator) - yieldStrain) / (1.0 + hardening);
  if (flow <= 0.0) {
    return trial;
  }
  let strain = traceOf(trial.strain) / 3.0 + capLength(deviator, yieldStrain + hardening * flow);
  return Plastic(strain, trial.state + 2.0 * material.mu * hardening * flow);
}
