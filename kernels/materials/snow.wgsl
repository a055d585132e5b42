// Snow (Stomakhin et al. 2013): each principal stretch is clamped. The state is the plastic volume ratio less 1.
fn returnSnow(trial: Plastic, material: Material, series: Series) -> Plastic {
  let low = vec3f(material.constants.x);
  let high = vec3f(material.constants.y);
  // A spring in series couples the three strains through their sum. The root is piecewise linear in it: each round
  // takes the strains that are clamped as given, and solves for the others.
  let coupling = (series.bulk - series.shear) / 3.0;
  var trace = clamp(traceOf(trial.strain) / series.bulk, traceOf(low), traceOf(high));
  var bracket = vec2f(traceOf(low), traceOf(high));
  var strain = vec3f();
  for (var round = 0; round < 6; round++) {
    let free = (trial.strain - coupling * trace) / series.shear;
    strain = clamp(free, low, high);
    let miss = traceOf(strain) - trace;
    bracket = select(vec2f(bracket.x, trace), vec2f(trace, bracket.y), miss > 0.0);
    let next = trace + miss / (1.0 + traceOf(vec3f(free == strain)) * coupling / series.shear);
    trace = select(0.5 * (bracket.x + bracket.y), next, next >= bracket.x && next <= bracket.y);
  }
  // Written as a change, so that an elastic step leaves the state exactly as it was.
  let growth = stretchFromStrain(vec3f(0.5 * traceOf(trial.strain - series.bulk * strain))).x;
  return Plastic(strain, clamp(trial.state + (1.0 + trial.state) * growth, -0.4, 19.0));
}

fn snowStiffening(state: f32, material: Material) -> f32 {
  return exp(clamp(-material.constants.z * state, -30.0, 30.0));
}
