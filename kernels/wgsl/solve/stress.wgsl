// One Jacobi update of the stress, with the strain linear in the velocities over the step.
//#include bond each-particle

@group(0) @binding(10) var<storage, read_write> sorted: array<Particle>;
@group(0) @binding(11) var<storage, read> starts: array<Start>;
@group(0) @binding(12) var<storage, read_write> spreads: array<Spread>;

fn visit(p: u32) {
  if (places[p].volume <= 0.0) {
    return;
  }
  let survey = surveyAround(p);
  let particle = sorted[p];
  let old = stressIn(particle);
  let k = particle.restVolume * stencils[p].give;
  let material = materialOf(particle);
  let stress = nextStress(particle, material, expand(starts[p].strain) + survey.increment, old, k);
  var spread = spreadOfStress(p, particle, stress - old, survey.separation);
  if (HAS_BONDS) {
    let bond = nextBond(p, particle, material, survey, starts[p].bond);
    spread = withBond(p, particle, spread, bond - particle.bond);
    sorted[p].bond = bond;
  }
  spreads[p] = spread;
  let stored = symmetricPart(stress);
  sorted[p].stressDiagonal = stored.diagonal;
  sorted[p].stressShear = stored.shear;
}
