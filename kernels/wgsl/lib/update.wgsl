// The end of the step (Yu et al. 2024, eq. 22): F and x advance with the same velocity, and the plastic state,
// frozen during the iterations, is stored. XSPH changes only the velocity that the next step starts from, so it needs
// no pass of its own. The stage that includes this defines `deformed`.
//#include materials gradient seen-motions stresses state set-particle grid status nozzles shift confinement each-particle

@group(0) @binding(20) var<storage, read> keys: array<u32>;

// The lists are kept until some particle is farther than this, in lattice points, from where they were made.
// That is a twelfth of a spacing, within which a missed neighbour has next to no weight.
const LARGEST_DRIFT = 3;

fn outgrowsLists(p: u32, particle: Particle) -> bool {
  let drift = offsetTo(keys[p], latticeOf(particle.position));
  let isDue = particle.life == clock.step + 2u;
  let hasEscaped = neighbourCount(p) == 0u && dot(particle.position, params.gravity) > params.escapeDepth;
  return isDue || (particle.life == ALIVE && !hasEscaped && dot(drift, drift) > LARGEST_DRIFT * LARGEST_DRIFT);
}

// The kernel's share that lies behind colliders, `ahead` seconds into the step.
fn crowdingByWalls(p: u32, ahead: f32) -> f32 {
  var sum = 0.0;
  for (var slot = 0u; hasContact(p, slot); slot++) {
    let wall = contacts[inPage(p)][slot];
    sum += crowdingByWall(wall.distance + ahead * dot(motionOf(p).velocity - wall.surfaceVelocity, wall.normal));
  }
  return sum;
}

fn withStrain(particle: Particle, material: Material, trial: Eigen, projected: Plastic) -> Particle {
  let stretch = symmetricPart(compose(trial.axes, stretchFromStrain(projected.strain)));
  var result = particle;
  result.stretchDiagonal = stretch.diagonal;
  result.stretchShear = stretch.shear;
  result.equivalentStress = sqrt(1.5) * 2.0 * material.mu * length(deviatorOf(projected.strain));
  // What would yield while it settles has yet to do so.
  if (params.isSettling == 0u) {
    result.plasticState = projected.state;
    result.plasticStrain += sqrt(2.0 / 3.0) * length(deviatorOf(trial.values - projected.strain));
  }
  return result;
}

fn withPressure(p: u32, before: Particle, survey: Survey) -> Particle {
  var particle = before;
  particle.stressDiagonal.x = stresses[inPage(p)].diagonal.x;
  particle.stressDiagonal.y = survey.crowdingAhead + crowdingByWalls(p, params.dt);
  particle.plasticState = stresses[inPage(p)].diagonal.y;
  let weight = survey.crowding - abs(placeOf(p).volume) * kernelValue(vec3f());
  // Beside a solid, slow motion may be that of something floating up.
  particle.bond = f32(!survey.touchesSolid) * dampedSlip(motionOf(p).velocity, survey.slip, weight);
  return particle;
}

fn visit(p: u32) {
  var particle = particleAt(p);
  let volume = placeOf(p).volume;
  let stencil = stencilOf(p);
  let survey = surveyAround(p, stencil);
  if (volume > 0.0) {
    particle = deformed(p, particle, stencil, survey);
  } else if (HAS_FLUID && volume < 0.0) {
    particle = withPressure(p, particle, survey);
  }
  var blend = vec3f();
  if (volume != 0.0) {
    particle.velocity = motionOf(p).velocity;
    particle.life = ALIVE;
    if (particle.held > 0.0) {
      particle.held = max(particle.held - params.dt * nozzleOf(particle).flowRate, 0.0);
    }
    particle.position += shiftOf(p, survey);
    blend = survey.blend;
    if (CAN_CONFINE) {
      let surroundings = surroundingsOf(p);
      particle = confined(p, particle, surroundings, survey.crowding + crowdingByWalls(p, 0.0));
      blend += surroundings.damping;
    }
  } else if (hasBegun(particle)) {
    particle.life = select(DEAD, CRUSHED, contacts[inPage(p)][0].distance <= NO_ROOM);
  }
  if (particle.life >= CRUSHED && hasBegun(particleAt(p))) {
    particle.velocity = vec3f();
    blend = vec3f();
    atomicAdd(&status.died, 1u);
  }
  if (params.isSettling == 0u) {
    particle.position += params.dt * particle.velocity;
  } else if (hasContact(p, 0u) && any(contacts[inPage(p)][0].push != vec3f())) {
    atomicStore(&status.isSupported, 1u);
  }
  particle.velocity += blend;
  if (exceeds(particle.velocity, params.runawaySpeed) || exceeds(particle.stretchDiagonal, 1e8)) {
    // The frame will be run again. Retiring the particle stops NaN from piling everything into one cell meanwhile.
    reportFault(FAULT_DIVERGENCE, particle.material, placeOf(p).position);
    particle.position = placeOf(p).position;
    particle.velocity = vec3f();
    particle.life = DEAD;
  }
  setParticle(p, particle);
  // Reading first spares a million writes to one word.
  if (outgrowsLists(p, particle) && atomicLoad(&status.listsAreStale) == 0u) {
    atomicStore(&status.listsAreStale, 1u);
  }
}
