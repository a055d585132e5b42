// Non-associated Cam-Clay (Wolper et al. 2019) on Hencky strain, with stresses divided by the bulk modulus.
// The state is the change in the logarithm of the plastic volume ratio.

import package::lib::material::strain::{bulkModulus, Moduli, Series, StrainState};
import package::lib::math::tensor::{deviatorOf, traceOf};

struct CamClayConstants {
  compaction: f32,
  // beta
  tensileRatio: f32,
  // xi
  hardening: f32,
  // M
  criticalSlope: f32,
}

fn returnCamClay(trial: StrainState, moduli: Moduli, clay: CamClayConstants, series: Series) -> StrainState {
  let beta = clay.tensileRatio;
  let slope = clay.criticalSlope;
  let hardened = min(clay.hardening * max(clay.compaction - trial.state, 0.0), 10.0);
  // The pressure at which it crushes. The built-in sinh cancels badly near zero.
  let crush = 1e-5 + select(sinh(hardened), hardened * (1.0 + hardened * hardened / 6.0), hardened < 0.1);

  let pressure = -traceOf(trial.strain) / series.bulk;
  if (pressure < -beta * crush || pressure > crush) {
    let tip = clamp(pressure, -beta * crush, crush);
    return StrainState(vec3f(-tip / 3.0), trial.state + series.bulk * (tip - pressure));
  }
  let deviator = deviatorOf(trial.strain) / series.shear;
  let shear = sqrt(1.5) * 2.0 * moduli.mu / bulkModulus(moduli) * length(deviator);
  // At a tip, a fused multiply-add leaves the product's rounding error, which may be negative.
  let limit = slope * sqrt(max((pressure + beta * crush) * (crush - pressure), 0.0) / (1.0 + 2.0 * beta));
  if (shear <= limit) {
    return StrainState(deviator - pressure / 3.0, trial.state);
  }
  // Shearing keeps the volume, so it hardens as if the pressure had moved along the line to the ellipse's centre.
  let fromCentre = pressure - 0.5 * (1.0 - beta) * crush;
  // The trial shear that it would have with no spring.
  let unsprung = limit + series.shear * (shear - limit);
  let reach = 0.5 * slope * (1.0 + beta) * crush / length(vec2f(slope * fromCentre, sqrt(1.0 + 2.0 * beta) * unsprung));
  return StrainState(deviator * limit / shear - pressure / 3.0, trial.state + (reach - 1.0) * fromCentre);
}
