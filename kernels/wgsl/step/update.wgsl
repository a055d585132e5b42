// The update for the paper's methods: F' = Z((I + dt grad v) F).
//#include update

fn deformed(p: u32, particle: Particle, stencil: Stencil, survey: Survey) -> Particle {
  let material = materialOf(particle);
  let trial = trialStrain(particle, survey.increment);
  return withStrain(particle, material, trial, returnMap(Plastic(trial.values, particle.plasticState), material, ALONE));
}
