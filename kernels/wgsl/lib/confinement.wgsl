// A keyed collider has unlimited force, so what it traps comes under far more pressure than weight or inertia explain.
// A particle's confinement is the square root of that excess over its density, where a chain of such particles leads
// to a moving collider, pin or nozzle. Elsewhere it is zero, and nothing here acts.
//#include overpressure neighbours seen-motions state contacts clock

// The share that passes from one neighbour to the next.
const PASSED_ON = 0.9;
// How fast it fades in a particle that stays under pressure, as below a foot at rest. This is in relaxation rates.
const FADING = 0.05;
// The rate of damping, in confinement over spacing, and the most that one step takes.
const CONFINED_DAMPING = 200.0;
const MOST_DAMPING = 0.9;
// The sum of V W, against about 1 at rest, at which compacting material has no room left. Snow packs further.
const DENSEST = 1.5;
const DENSEST_PACKED = 2.0;
// For each spacing that the collider travels, this many times the excess over those is removed.
const REMOVAL_RATE = 3.0;
// The sum of V W above which torn snow beside confined material is pressed together again.
const SINTERING = 0.8;

struct Surroundings {
  // The largest among the neighbours.
  confinement: f32,
  // A change of velocity.
  damping: vec3f,
}

// A velocity gradient cannot see one particle slip between the others, and such pressure would shoot it out like a pip.
// So a pair with a confined particle in it is damped, by equal and opposite impulses.
fn surroundingsOf(p: u32) -> Surroundings {
  var surroundings = Surroundings();
  let own = motionOf(p);
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let confinement = max(particleAt(b).confinement, particleAt(p).confinement);
    if (confinement > 0.0 && isPresent(placeOf(b))) {
      let other = motionOf(b);
      // It falls off as the force does that drives the pip.
      let f = falloff(placeOf(b).position - placeOf(p).position);
      let wanted = CONFINED_DAMPING * confinement / params.spacing * params.dt * f * f * f;
      let share = min(wanted, MOST_DAMPING / f32(min(count, neighbourCount(b)) + 1u));
      let mobility = own.inverseMass / max(max(own.inverseMass, other.inverseMass), 1e-30);
      surroundings.damping += share * mobility * (other.velocity - own.velocity);
      surroundings.confinement = max(surroundings.confinement, particleAt(b).confinement);
    }
  }
  return surroundings;
}

fn isDriven(p: u32, particle: Particle) -> bool {
  var driven = particle.pin > 0u && any(motionOf(p).velocity != vec3f());
  for (var slot = 0u; hasContact(p, slot); slot++) {
    let contact = contacts[inPage(p)][slot];
    driven |= any(contact.push != vec3f()) && any(contact.surfaceVelocity != vec3f());
  }
  return driven;
}

// Gives up the strain beyond the levels of lib/overpressure.wgsl. Stored, it would burst out when it found a way.
// `excess` is its density over the rest density, less 1.
fn relieved(before: Particle, excess: f32) -> Particle {
  var particle = before;
  let material = materials[particle.material];
  let share = shareWithin(compactingLevel(particle), pressureOf(particle), particle);
  if (isFluid(material)) {
    particle.stressDiagonal.x *= share;
    particle.plasticState += (1.0 - share) * max(excess - particle.plasticState, 0.0);
    return particle;
  }
  let shearShare = min(share, select(1.0, shareWithin(FLOWING, particle.equivalentStress, particle), keepsVolume(material)));
  particle.stressDiagonal = share * particle.stressDiagonal + (shearShare - share) * deviatorOf(particle.stressDiagonal);
  particle.stretchDiagonal = share * particle.stretchDiagonal + (shearShare - share) * deviatorOf(particle.stretchDiagonal);
  particle.stressShear *= shearShare;
  particle.stretchShear *= shearShare;
  particle.equivalentStress *= shearShare;
  return particle;
}

// Whether a particle is one of those that make room for the rest. They are drawn by lot, about as fast as the collider
// takes the room away, since all at once would leave a hole. A nozzle takes none away: it stalls.
fn isSurplus(particle: Particle, crowding: f32) -> bool {
  let material = materials[particle.material];
  let densest = select(DENSEST, DENSEST_PACKED, packsModuli(material) || packsSurface(material));
  var lot = (particle.id + 0x9e3779b9u * (clock.step + bitcast<u32>(params.frameStartTime))) * 0x85ebca6bu;
  lot = (lot ^ (lot >> 15u)) * 0x2c1b3c6du;
  let chance = REMOVAL_RATE * (crowding / densest - 1.0) * params.scenerySpeed * params.dt / params.spacing;
  // Position correction bears part of the load of crowded material.
  let isCompacting = pressureOf(particle) > 0.5 * pressureLevel(compactingLevel(particle), particle);
  return isCompacting && particle.pin == 0u && f32(lot >> 8u) / 16777216.0 < chance;
}

// `crowding` is its sum of V W, with the space behind colliders.
fn confined(p: u32, before: Particle, surroundings: Surroundings, crowding: f32) -> Particle {
  var particle = before;
  let material = materials[particle.material];
  let own = sqrt(max(pressureOf(particle) - pressureLevel(ORDINARY, particle), 0.0) / material.density);
  let kept = particle.confinement * exp(-FADING * params.relaxationRate * params.dt);
  let reached = select(min(own, max(kept, PASSED_ON * surroundings.confinement)), own, isDriven(p, particle));
  particle.confinement = select(0.0, reached, reached > 0.01 * own);
  // Left torn, the walls of a footprint would run like water.
  if (surroundings.confinement > 0.0 && packsModuli(material) && crowding > SINTERING) {
    particle.plasticState = min(particle.plasticState, 0.0);
  }
  if (particle.confinement == 0.0) {
    return particle;
  }
  particle.life = select(particle.life, CRUSHED, isSurplus(particle, crowding));
  return relieved(particle, crowding / REST_SUM - 1.0);
}
