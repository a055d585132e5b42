// A keyed collider has unlimited force, so what it traps comes under far more pressure than weight or inertia explain.
// A particle's confinement is the square root of that excess over its density, where a chain of such particles leads
// to a moving collider, pin or nozzle. Elsewhere it is zero, and nothing here acts.
//#include overpressure neighbours seen-motions state contacts

// The share that passes from one neighbour to the next.
const PASSED_ON = 0.9;
// How fast it fades in a particle that stays under pressure, as below a foot at rest. This is in relaxation rates.
const FADING = 0.05;
// The rate of damping, in confinement over spacing, and the most that one step takes.
const CONFINED_DAMPING = 40.0;
const MOST_DAMPING = 0.9;
// The sum of V W, against about 1 at rest, at which compacting material has no room left. Snow packs further.
const DENSEST = 1.5;
const DENSEST_PACKED = 2.0;

struct Surroundings {
  // The largest among the neighbours.
  confinement: f32,
  // The change of velocity that takes a particle towards that of its confined neighbours.
  damping: vec3f,
}

// A velocity gradient cannot see one particle slip between the others, and such pressure would shoot it out like a pip.
// So in and beside confined material, particles move with their neighbours. The collider takes up the momentum.
fn surroundingsOf(p: u32) -> Surroundings {
  var largest = 0.0;
  var sum = vec4f();
  let count = select(0u, neighbourCount(p), params.canConfine != 0u);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let confinement = particleAt(b).confinement;
    if (confinement > 0.0) {
      let neighbour = placeOf(b);
      let weight = confinement * abs(neighbour.volume) * kernelValue(neighbour.position - placeOf(p).position);
      sum += weight * vec4f(motionOf(b).velocity - motionOf(p).velocity, 1.0);
      largest = max(largest, confinement);
    }
  }
  let share = min(CONFINED_DAMPING * params.dt * sum.w / params.spacing, MOST_DAMPING);
  return Surroundings(largest, f32(motionOf(p).inverseMass > 0.0) * share * sum.xyz / max(sum.w, 1e-30));
}

fn isDriven(p: u32, particle: Particle) -> bool {
  var driven = particle.pin > 0u && any(motionOf(p).velocity != vec3f());
  for (var slot = 0u; hasContact(p, slot); slot++) {
    let contact = contacts[inPage(p)][slot];
    driven |= any(contact.push != vec3f()) && any(contact.surfaceVelocity != vec3f());
  }
  return driven;
}

fn nextConfinement(p: u32, particle: Particle, surroundings: Surroundings) -> f32 {
  let material = materials[particle.material];
  let own = sqrt(max(pressureOf(particle) - pressureLevel(ORDINARY, particle), 0.0) / material.density);
  let kept = particle.confinement * exp(-FADING * params.relaxationRate * params.dt);
  let confinement = select(min(own, max(kept, PASSED_ON * surroundings.confinement)), own, isDriven(p, particle));
  return select(0.0, confinement, params.canConfine != 0u && confinement > 0.01 * own);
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
// takes the room away, since all at once would leave a hole.
fn isSurplus(particle: Particle, crowding: f32, step: u32) -> bool {
  let material = materials[particle.material];
  let densest = select(DENSEST, DENSEST_PACKED, packsModuli(material) || packsSurface(material));
  var lot = (particle.id + 0x9e3779b9u * (step + bitcast<u32>(params.frameStartTime))) * 0x85ebca6bu;
  lot = (lot ^ (lot >> 15u)) * 0x2c1b3c6du;
  let chance = (crowding / densest - 1.0) * params.drivingSpeed * params.dt / params.spacing;
  let isCompacting = pressureOf(particle) > pressureLevel(compactingLevel(particle), particle);
  return isCompacting && particle.pin == 0u && f32(lot >> 8u) / 16777216.0 < chance;
}
