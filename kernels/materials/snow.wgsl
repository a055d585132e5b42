// Snow (Stomakhin et al. 2013): each principal stretch is clamped. The state is the plastic volume ratio less 1.

import package::lib::material::strain::{Series, StrainState, stretchFromStrain};
import package::lib::math::tensor::traceOf;

struct SnowConstants {
  minStrain: f32,
  maxStrain: f32,
  // xi
  hardening: f32,
}

fn returnSnow(trial: StrainState, snow: SnowConstants, series: Series) -> StrainState {
  let low = vec3f(snow.minStrain);
  let high = vec3f(snow.maxStrain);
  // A spring in series shifts the three strains by `coupling` times the sum of the answer. A strain is clamped if that
  // shift lies beyond the one that would just bring it to its limit, and the sum then follows from the others.
  let coupling = (series.bulk - series.shear) / 3.0;
  let toLow = trial.strain - series.shear * low;
  let toHigh = trial.strain - series.shear * high;
  let isLow = coupling * clampedTraces(trial.strain, toLow, snow, series) > toLow;
  let isHigh = coupling * clampedTraces(trial.strain, toHigh, snow, series) < toHigh;
  let unshifted = select(select(trial.strain / series.shear, low, isLow), high, isHigh);
  let trace = traceOf(unshifted) / (1.0 + traceOf(vec3f(!(isLow | isHigh))) * coupling / series.shear);
  let strain = clamp((trial.strain - coupling * trace) / series.shear, low, high);
  // Written as a change, so that an elastic step leaves the state exactly as it was.
  let growth = stretchFromStrain(vec3f(0.5 * traceOf(trial.strain - series.bulk * strain))).x;
  return StrainState(strain, clamp(trial.state + (1.0 + trial.state) * growth, -0.4, 19.0));
}

// The sum of the clamped strains, under each of three shifts.
fn clampedTraces(strain: vec3f, shifts: vec3f, snow: SnowConstants, series: Series) -> vec3f {
  var traces = vec3f();
  for (var axis = 0; axis < 3; axis++) {
    traces += clamp((strain[axis] - shifts) / series.shear, vec3f(snow.minStrain), vec3f(snow.maxStrain));
  }
  return traces;
}

fn snowHardening(state: f32, snow: SnowConstants) -> f32 {
  return exp(clamp(-snow.hardening * state, -30.0, 30.0));
}
