// One Jacobi update of the stress, with the strain linear in the velocities over the step.
//#include bond gradient spread state each-particle

fn visit(p: u32) {
  if (placeOf(p).volume <= 0.0) {
    return;
  }
  let stencil = stencilOf(p);
  let survey = surveyAround(p, stencil);
  let particle = particleAt(p);
  let material = materialOf(particle);
  let old = stressAt(p);
  let time = stressTime(material);
  let strain = expand(stencil.tensor) + time * survey.increment;
  let stress = nextStress(particle, material, strain, expand(old), time * particle.restVolume * stencil.give);
  let oldBond = bondAt(p);
  let bond = nextBond(particle, material, stencil, survey.stray, old, oldBond);
  setStress(p, symmetricPart(stress), bond);
  var spread = spreadOfStress(stencil, particle, stress - expand(old), bond - oldBond);
  spread.separation = survey.separation;
  setSpread(p, spread);
}
