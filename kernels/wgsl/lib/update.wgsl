// The end of the step (Yu et al. 2024, eq. 22): F and x advance with the same velocity, and the plastic state,
// frozen during the iterations, is stored. The host binds the smoothed velocities as `motions`, and the stage that
// includes this defines `deformed`.
//#include materials gradient clock each-particle

@group(0) @binding(20) var<storage, read> sorted: array<Particle>;
@group(0) @binding(21) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(22) var<storage, read_write> status: Status;

fn withStrain(particle: Particle, material: Material, trial: Eigen) -> Particle {
  let projected = returnMap(Plastic(trial.values, particle.plasticState), material, ALONE);
  let stretch = symmetricPart(compose(trial.axes, stretchFromStrain(projected.strain)));
  var result = particle;
  result.stretchDiagonal = stretch.diagonal;
  result.stretchShear = stretch.shear;
  result.plasticState = projected.state;
  result.equivalentStress = sqrt(1.5) * 2.0 * material.mu * length(deviatorOf(projected.strain));
  result.plasticStrain += sqrt(2.0 / 3.0) * length(deviatorOf(trial.values - projected.strain));
  return result;
}

fn visit(p: u32) {
  var particle = sorted[p];
  let volume = places[p].volume;
  if (volume > 0.0) {
    particle = deformed(p, particle);
  }
  if (volume != 0.0) {
    particle.velocity = motions[p].velocity;
    particle.life = ALIVE;
    particle.held = max(particle.held - params.dt, 0.0);
  } else if (hasBegun(particle)) {
    particle.velocity = vec3f();
    particle.life = DEAD;
    atomicAdd(&status.died, 1u);
  }
  particle.position += params.dt * particle.velocity;
  if (exceeds(particle.velocity, params.runawaySpeed) || exceeds(particle.stretchDiagonal, 1e8)) {
    // The frame will be run again. Retiring the particle stops NaN from piling everything into one cell meanwhile.
    atomicMax(&status.divergedMaterial, particle.material + 1u);
    particle = sorted[p];
    particle.velocity = vec3f();
    particle.life = DEAD;
  }
  particles[p] = particle;
}
