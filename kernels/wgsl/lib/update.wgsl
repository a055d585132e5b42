// The end of the step (Yu et al. 2024, eq. 22): F and x advance with the same velocity, and the plastic state,
// frozen during the iterations, is stored. XSPH changes only the velocity that the next step starts from, so it needs
// no pass of its own. The stage that includes this defines `deformed`.
//#include materials gradient seen-motions stresses state set-particle grid clock each-particle

@group(0) @binding(20) var<storage, read> keys: array<u32>;
@group(0) @binding(21) var<storage, read_write> status: Status;

// The lists are kept until some particle is farther than this, in lattice points, from where they were made.
// That is a twelfth of a spacing, within which a missed neighbour has next to no weight.
const LARGEST_DRIFT = 3;

fn outgrowsLists(p: u32, particle: Particle) -> bool {
  let drift = offsetTo(keys[p], latticeOf(particle.position));
  let isDue = particle.life == clock.step + 2u;
  return isDue || (particle.life == ALIVE && dot(drift, drift) > LARGEST_DRIFT * LARGEST_DRIFT);
}

fn withStrain(particle: Particle, material: Material, trial: Eigen, projected: Plastic) -> Particle {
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
  var particle = particleAt(p);
  let volume = placeOf(p).volume;
  let stencil = stencilOf(p);
  let survey = surveyAround(p, stencil);
  if (volume > 0.0) {
    particle = deformed(p, particle, stencil, survey);
  } else if (HAS_FLUID && volume < 0.0) {
    particle.stressDiagonal.x = stresses[inPage(p)].diagonal.x;
    particle.plasticState = stresses[inPage(p)].diagonal.y;
  }
  var blend = vec3f();
  if (volume != 0.0) {
    particle.velocity = motionOf(p).velocity;
    particle.life = ALIVE;
    particle.held = max(particle.held - params.dt, 0.0);
    blend = survey.blend;
  } else if (hasBegun(particle)) {
    particle.velocity = vec3f();
    particle.life = DEAD;
    atomicAdd(&status.died, 1u);
  }
  particle.position += params.dt * particle.velocity;
  particle.velocity += blend;
  if (exceeds(particle.velocity, params.runawaySpeed) || exceeds(particle.stretchDiagonal, 1e8)) {
    // The frame will be run again. Retiring the particle stops NaN from piling everything into one cell meanwhile.
    atomicMax(&status.divergedMaterial, particle.material + 1u);
    particle.position = placeOf(p).position;
    particle.velocity = vec3f();
    particle.life = DEAD;
  }
  setParticle(p, particle);
  if (outgrowsLists(p, particle)) {
    status.listsAreStale = 1u;
  }
}
