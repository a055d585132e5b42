// One Jacobi update of the stress, with the strain linear in the velocities over the step.
//#include stress each-particle

@group(0) @binding(10) var<storage, read_write> sorted: array<Particle>;
@group(0) @binding(11) var<storage, read> strains: array<Symmetric>;
@group(0) @binding(12) var<storage, read_write> spreads: array<Spread>;

fn visit(p: u32) {
  if (places[p].volume <= 0.0) {
    return;
  }
  let survey = surveyAround(p);
  let particle = sorted[p];
  let old = stressIn(particle);
  let k = particle.restVolume * stencils[p].give;
  let stress = nextStress(particle, materialOf(particle), expand(strains[p]) + survey.increment, old, k);
  spreads[p] = spreadOfStress(p, particle, stress - old, survey.separation);
  let stored = symmetricPart(stress);
  sorted[p].stressDiagonal = stored.diagonal;
  sorted[p].stressShear = stored.shear;
}
