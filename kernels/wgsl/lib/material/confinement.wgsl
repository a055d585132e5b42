// A keyed collider has unlimited force, so what it traps comes under far more pressure than weight or inertia explain.
// A particle's confinement is the square root of that excess over its density, where a chain of such particles leads
// to a moving collider, pin or nozzle. Elsewhere it is zero, and nothing here acts.

import constants::{CRUSHED, FLUID, HARDENS_MODULI, HARDENS_SURFACE, KEEPS_VOLUME};
import package::lib::frame::params::Params;
import package::lib::material::material::{hasFlag, Material};
import package::lib::material::overpressure::{
  compactingLevel, CONFINED_LEVEL, FLOWING_LEVEL, fractionWithin, pressureAt, pressureOf,
};
import package::lib::material::strain::vonMisesStress;
import package::lib::math::tensor::{deviatorOf, Symmetric};
import package::lib::points::particle::{
  fluidStateOf, loadParticle, packFluidState, packSolidState, Particle, solidStateOf,
};
import package::lib::points::point::loadMotion;
import package::lib::points::sample::{isPresent, loadSample};
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::kernel::{densityExcess, falloff};

// The fraction of its confinement that a particle passes to its neighbours.
const CONFINEMENT_SPREAD = 0.9;
// How fast confinement fades in a particle that stays under pressure, as below a foot at rest. It is a multiple of
// `params.relaxationRate`.
const CONFINEMENT_DECAY = 0.05;
// The damping rate as a multiple of confinement / spacing, and the most of a relative velocity that one step removes.
const CONFINED_DAMPING = 200.0;
const MAX_CONFINED_DAMPING = 0.9;
// The kernel sum, against about 1 at rest, at which compacting material has no room left. Snow packs further.
const MAX_KERNEL_SUM = 1.5;
const MAX_KERNEL_SUM_HARDENING = 2.0;
// For each spacing that the collider moves, a particle's chance of removal is this times the fraction by which its
// kernel sum exceeds that maximum.
const REMOVAL_RATE = 3.0;
// The kernel sum above which torn snow beside confined material is pressed together again.
const SINTERING_KERNEL_SUM = 0.8;

struct ConfinedNeighbours {
  // The largest among them.
  confinement: f32,
  // The change of velocity that they cause.
  damping: vec3f,
}

// A velocity gradient cannot see one particle slip between the others, and such pressure would shoot it out.
// So a pair with a confined particle in it is damped, by equal and opposite impulses.
fn sumConfinedNeighbours(
  lists: texture_2d_array<u32>,
  samples: texture_2d<f32>,
  motions: texture_2d<f32>,
  particles: texture_2d_array<u32>,
  p: u32,
  params: Params,
) -> ConfinedNeighbours {
  var sums = ConfinedNeighbours();
  let own = loadMotion(motions, p);
  let count = neighbourCount(lists, p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(lists, p, k);
    let confinement = max(loadParticle(particles, b).confinement, loadParticle(particles, p).confinement);
    if (confinement > 0.0 && isPresent(loadSample(samples, b))) {
      let other = loadMotion(motions, b);
      // It falls off with distance as the force does that would shoot the particle out.
      let f = falloff(loadSample(samples, b).position - loadSample(samples, p).position, params);
      let wanted = CONFINED_DAMPING * confinement / params.spacing * params.dt * f * f * f;
      let fraction = min(wanted, MAX_CONFINED_DAMPING / f32(min(count, neighbourCount(lists, b)) + 1u));
      let massRatio = own.inverseMass / max(max(own.inverseMass, other.inverseMass), 1e-30);
      sums.damping += fraction * massRatio * (other.velocity - own.velocity);
      sums.confinement = max(sums.confinement, loadParticle(particles, b).confinement);
    }
  }
  return sums;
}

fn scaledParts(s: Symmetric, volumetric: f32, deviatoric: f32) -> Symmetric {
  return Symmetric(volumetric * s.diagonal + (deviatoric - volumetric) * deviatorOf(s.diagonal), s.shear * deviatoric);
}

// The packed state without the strain beyond the levels of overpressure.wgsl. If that were stored, it would burst out
// when it found a way.
fn relievedState(particle: Particle, material: Material, kernelSum: f32, params: Params) -> mat4x4f {
  let kept = fractionWithin(compactingLevel(material), pressureOf(particle, material), particle, material, params);
  if (hasFlag(material, FLUID)) {
    var fluid = fluidStateOf(particle);
    fluid.pressure *= kept;
    fluid.densityAllowance += (1.0 - kept) * max(densityExcess(kernelSum) - fluid.densityAllowance, 0.0);
    return packFluidState(fluid);
  }
  var solid = solidStateOf(particle);
  let flowing = fractionWithin(FLOWING_LEVEL, vonMisesStress(solid.stress), particle, material, params);
  let keptShear = min(kept, select(1.0, flowing, hasFlag(material, KEEPS_VOLUME)));
  solid.stress = scaledParts(solid.stress, kept, keptShear);
  solid.stretch = scaledParts(solid.stretch, kept, keptShear);
  return packSolidState(solid);
}

// Whether a particle is removed to make room for the rest. They are drawn at random, about as fast as the collider
// takes the room away, since all at once would leave a hole. A nozzle takes no room away: it stalls.
fn isSurplus(particle: Particle, material: Material, kernelSum: f32, step: u32, params: Params) -> bool {
  let densest = select(MAX_KERNEL_SUM, MAX_KERNEL_SUM_HARDENING, hasFlag(material, HARDENS_MODULI | HARDENS_SURFACE));
  var hash = (particle.id + 0x9e3779b9u * (step + bitcast<u32>(params.frameStartTime))) * 0x85ebca6bu;
  hash = (hash ^ (hash >> 15u)) * 0x2c1b3c6du;
  let chance = REMOVAL_RATE * (kernelSum / densest - 1.0) * params.kinematicSpeed * params.dt / params.spacing;
  // Half the level, because position correction bears part of the load of dense material.
  let isCompacting = pressureOf(particle, material) > 0.5 * pressureAt(compactingLevel(material), material, params);
  return isCompacting && particle.pin == 0u && f32(hash >> 8u) / 16777216.0 < chance;
}

// Updates a particle's confinement, and relieves or crushes it. `nearby` is the largest confinement among its
// neighbours, `isDriven` says that something kinematic pushes it, and `kernelSum` counts the space behind colliders.
fn withConfinement(
  before: Particle,
  material: Material,
  nearby: f32,
  isDriven: bool,
  kernelSum: f32,
  step: u32,
  params: Params,
) -> Particle {
  var particle = before;
  let own = sqrt(max(pressureOf(particle, material) - pressureAt(CONFINED_LEVEL, material, params), 0.0) / material.density);
  let decayed = particle.confinement * exp(-CONFINEMENT_DECAY * params.relaxationRate * params.dt);
  let reached = select(min(own, max(decayed, CONFINEMENT_SPREAD * nearby)), own, isDriven);
  particle.confinement = select(0.0, reached, reached > 0.01 * own);
  // Left torn, the walls of a footprint would run like water.
  if (nearby > 0.0 && hasFlag(material, HARDENS_MODULI) && kernelSum > SINTERING_KERNEL_SUM) {
    var solid = solidStateOf(particle);
    solid.plasticState = min(solid.plasticState, 0.0);
    particle.packedState = packSolidState(solid);
  }
  if (particle.confinement > 0.0) {
    particle.life = select(particle.life, CRUSHED, isSurplus(particle, material, kernelSum, step, params));
    particle.packedState = relievedState(particle, material, kernelSum, params);
  }
  return particle;
}
