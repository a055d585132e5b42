// The update for the paper's methods: F' = Z((I + dt grad v) F).
//#include update

fn deformed(p: u32, particle: Particle, stencil: Stencil, survey: Survey) -> Particle {
  return withStrain(particle, materialOf(particle), trialStrain(particle, survey.increment));
}
