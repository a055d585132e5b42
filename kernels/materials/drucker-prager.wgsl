// Drucker-Prager (Klar et al. 2016) with the volume correction of Tampubolon et al. 2017.
// The state is the logarithm of the volume gained by separating, which is given back before pressure returns.
fn returnDruckerPrager(trial: Plastic, material: Material, series: Series) -> Plastic {
  let slope = material.constants.x;
  let cohesion = material.constants.y;
  let opening = (traceOf(trial.strain) + trial.state) / series.bulk - 3.0 * cohesion;
  if (opening >= 0.0) {
    return Plastic(vec3f(cohesion), opening * material.constants.z);
  }
  let radius = -slope * opening * 1.5 * bulkModulus(material) / material.mu;
  return Plastic(cohesion + opening / 3.0 + capLength(deviatorOf(trial.strain) / series.shear, radius), 0.0);
}

// Packed grains have no volume left to give back, whatever their history says.
fn closeDruckerPrager(state: f32) -> f32 {
  return 0.0;
}
