// Snow (Stomakhin et al. 2013): each principal stretch is clamped. The state is the plastic volume ratio less 1.
fn returnSnow(trial: Plastic, material: Material, series: Series) -> Plastic {
  let low = vec3f(material.constants.x);
  let high = vec3f(material.constants.y);
  // A spring in series shifts the three strains by `coupling` times the sum of the answer. A strain is clamped if that
  // shift lies beyond the one that would just bring it to its limit, and the sum then follows from the others.
  let coupling = (series.bulk - series.shear) / 3.0;
  let toLow = trial.strain - series.shear * low;
  let toHigh = trial.strain - series.shear * high;
  let isLow = coupling * snowTraces(trial.strain, toLow, material, series) > toLow;
  let isHigh = coupling * snowTraces(trial.strain, toHigh, material, series) < toHigh;
  let unshifted = select(select(trial.strain / series.shear, low, isLow), high, isHigh);
  let trace = traceOf(unshifted) / (1.0 + traceOf(vec3f(!(isLow | isHigh))) * coupling / series.shear);
  let strain = clamp((trial.strain - coupling * trace) / series.shear, low, high);
  // Written as a change, so that an elastic step leaves the state exactly as it was.
  let growth = stretchFromStrain(vec3f(0.5 * traceOf(trial.strain - series.bulk * strain))).x;
  return Plastic(strain, clamp(trial.state + (1.0 + trial.state) * growth, -0.4, 19.0));
}

// The sum of the clamped strains, under each of three shifts.
fn snowTraces(strain: vec3f, shifts: vec3f, material: Material, series: Series) -> vec3f {
  var traces = vec3f();
  for (var axis = 0; axis < 3; axis++) {
    traces += clamp((strain[axis] - shifts) / series.shear, material.constants.xxx, material.constants.yyy);
  }
  return traces;
}

fn snowStiffening(state: f32, material: Material) -> f32 {
  return exp(clamp(-material.constants.z * state, -30.0, 30.0));
}
