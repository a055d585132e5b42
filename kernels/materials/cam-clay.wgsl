// Non-associated Cam-Clay (Wolper et al. 2019) on Hencky strain, with stresses divided by the bulk modulus.
// The state is the change in the logarithm of the plastic volume ratio.
fn returnCamClay(trial: Plastic, material: Material, series: Series) -> Plastic {
  let compaction = max(material.constants.x - trial.state, 0.0);
  let beta = material.constants.y;
  let slope = material.constants.w;
  let hardened = min(material.constants.z * compaction, 10.0);
  // The built-in sinh cancels badly near zero.
  let crush = 1e-5 + select(sinh(hardened), hardened * (1.0 + hardened * hardened / 6.0), hardened < 0.1);

  let pressure = -traceOf(trial.strain) / series.bulk;
  if (pressure < -beta * crush || pressure > crush) {
    let held = clamp(pressure, -beta * crush, crush);
    return Plastic(vec3f(-held / 3.0), trial.state + series.bulk * (held - pressure));
  }
  let deviator = deviatorOf(trial.strain) / series.shear;
  let shear = sqrt(1.5) * 2.0 * material.mu / bulkModulus(material) * length(deviator);
  // At a tip, a fused multiply-add leaves the product's rounding error, which may be negative.
  let limit = slope * sqrt(max((pressure + beta * crush) * (crush - pressure), 0.0) / (1.0 + 2.0 * beta));
  if (shear <= limit) {
    return Plastic(deviator - pressure / 3.0, trial.state);
  }
  // Shearing keeps the volume, so it hardens as if the pressure had moved along the line to the ellipse's centre.
  let fromCentre = pressure - 0.5 * (1.0 - beta) * crush;
  // The trial shear that it would have with no spring.
  let unsprung = limit + series.shear * (shear - limit);
  let reach = 0.5 * slope * (1.0 + beta) * crush / length(vec2f(slope * fromCentre, sqrt(1.0 + 2.0 * beta) * unsprung));
  return Plastic(deviator * limit / shear - pressure / 3.0, trial.state + (reach - 1.0) * fromCentre);
}
