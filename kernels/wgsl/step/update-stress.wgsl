// The update for the stress form. One more stress update gives the next warm start, and measures the strain that the
// iterations failed to answer. Storing all of that beside a full warm start would make stiff material ring and blow
// up, so it keeps as much as is stable: all of it wherever the iterations converge.
//#include stress update contacts

// The stress may lag the strain by less than one step, which allows a half.
const LARGEST_LAG = 0.4;

// Particles slip past each other unseen by the gradient, and flowing material would pack ever tighter. So each unit
// of shear takes back this many times the excess density. Like a real grain's dilatancy, it rests when the flow does.
const DILATANCY = 3.0;

fn forgivenShare(series: f32) -> f32 {
  let unanswered = pow(max(1.0 - 1.0 / series, 1e-3), f32(params.iterations + 1u));
  return 1.0 - LARGEST_LAG / max(unanswered, LARGEST_LAG);
}

// Whether a little more shear would make it flow. Dilating under a merely elastic wobble would feed that wobble.
fn isYielding(particle: Particle, material: Material, tensor: Symmetric) -> bool {
  var stress = standInFor(tensor);
  if (NEEDS_AXES) {
    stress = eigen(tensor).values;
  }
  let shear = 1.25 * deviatorOf(stress) / (2.0 * material.mu);
  let probe = Plastic(shear + traceOf(stress) / (9.0 * bulkModulus(material)), particle.plasticState);
  // Under pure pressure the shear is only rounding.
  let isSheared = length(deviatorOf(stress)) >= 1e-5 * abs(traceOf(stress));
  return isSheared && length(deviatorOf(returnMap(probe, material, ALONE).strain)) <= 0.9999 * length(shear);
}

// The Cayley transform of the increment's spin.
fn rotationOf(increment: mat3x3f) -> mat3x3f {
  let spin = 0.25 * (increment - transpose(increment));
  return IDENTITY + (spin + spin * spin) * (2.0 / (1.0 + 0.5 * contract(spin, spin)));
}

// Density over rest density, less 1, counting the space behind colliders.
fn excessAround(p: u32, survey: Survey) -> f32 {
  return (survey.crowding + crowdingByWalls(p, 0.0)) / REST_SUM - 1.0;
}

fn deformed(p: u32, before: Particle, stencil: Stencil, survey: Survey) -> Particle {
  var particle = before;
  let material = materialOf(particle);
  let increment = survey.increment;
  let iterated = stressAt(p);
  let trial = trialStrain(particle, increment);
  let excess = select(0.0, max(excessAround(p, survey), 0.0), keepsVolume(material) && isYielding(particle, material, iterated));
  let shear = expand(symmetricPart(increment));
  let squeeze = excess * min(DILATANCY * sqrt(contract(shear, shear)), 0.5);
  let strain = compose(trial.axes, trial.values - squeeze / 3.0);
  if (excess > 0.0) {
    particle.plasticState = whenCrowded(particle.plasticState, material);
  }
  let rotation = rotationOf(increment);
  let old = rotation * expand(iterated) * transpose(rotation);
  let time = stressTime(material);
  let k = time * particle.restVolume * stencil.give;
  let stress = nextStress(particle, material, strain - (1.0 - time) * shear, old, k);

  let residual = (k / time) * (stress - old);
  let mean = (contract(residual, IDENTITY) / 3.0) * IDENTITY;
  let series = seriesOf(material, k);
  let forgiven = forgivenShare(series.shear) * (residual - mean) + forgivenShare(series.bulk) * mean;
  let kept = eigen(symmetricPart(strain - forgiven));
  let projected = packed(Plastic(kept.values, particle.plasticState), material, 0.0);
  var result = withStrain(particle, material, kept, Plastic(projected.strain, projected.state));
  let stored = symmetricPart(stress);
  result.stressDiagonal = stored.diagonal;
  result.stressShear = stored.shear;
  let deviator = deviatorOf(stored.diagonal);
  result.equivalentStress = sqrt(1.5 * dot(deviator, deviator) + 3.0 * dot(stored.shear, stored.shear));
  result.bond = rotation * bondAt(p);
  return result;
}
