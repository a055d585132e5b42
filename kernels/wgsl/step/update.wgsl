// The end of the step (Yu et al. 2024, eq. 22): F and x advance with the same velocity, and the plastic state, frozen
// during the iterations, is stored. XSPH (eq. 20) changes only the velocity that the next step starts from, so it needs
// no pass of its own.

import constants::{
  ALIVE, CAN_CONFINE, CRUSHED, DEAD, FAULT_DIVERGENCE, HAS_SOLID, MATERIAL_SLOTS, STRESS_FORM, WORKGROUP_SIZE,
};
import package::lib::contact::contact::{CCD_MARGIN, Contacts};
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::frame::status::{Fault, Status};
import package::lib::kinematic::nozzle::{Nozzle, nozzleIndex};
import package::lib::material::confinement::{sumConfinedNeighbours, withConfinement};
import package::lib::material::material::Material;
import package::lib::math::vector::{capLength, exceeds};
import package::lib::points::particle::{
  FluidState, isActiveIn, isEmittedIn, loadParticle, packFluidState, packSolidState, Particle, solidStateOf,
  storeParticle,
};
import package::lib::points::point::{loadMotion, Motion};
import package::lib::points::sample::{isFluid, isPresent, isSolid, loadSample, Sample};
import package::lib::search::grid::{latticeOf, offsetToKey};
import package::lib::search::neighbours::neighbourCount;
import package::lib::solid::deformation::{deformAsPaper, Deformation, deformByStress};
import package::lib::sph::damping::scaledLaplacian;
import package::lib::sph::end_of_step::{EndOfStepSums, sumForEndOfStep};
import package::lib::sph::gradient::correctedIncrement;
import package::lib::sph::kernel::{kernelValue, wallKernelSum};
import package::lib::sph::multipliers::Multipliers;
import package::lib::sph::stencil::loadStencil;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<uniform> materials: array<Material, MATERIAL_SLOTS>;
@group(0) @binding(4) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(5) var neighbours: texture_2d_array<u32>;
@group(0) @binding(6) var sampleTexture: texture_2d<f32>;
@group(0) @binding(7) var motionTexture: texture_2d<f32>;
@group(0) @binding(8) var stencils: texture_2d_array<u32>;
@group(0) @binding(9) var<storage, read> multipliers: array<Multipliers>;
@group(0) @binding(10) var<storage, read> contacts: array<Contacts>;
@group(0) @binding(11) var<storage, read> nozzles: array<Nozzle>;
@group(0) @binding(12) var<storage, read> keys: array<u32>;

@group(0) @binding(13) var unsortedParticles: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(14) var<storage, read_write> status: Status;

// In lattice points: the lists are kept until some particle is farther than this from where they were made. That is a
// twelfth of a spacing, within which a missed neighbour has next to no weight.
const MAX_DRIFT = 3;
// In spacings. CCD does not see a shift, so it stays well inside the margin that CCD keeps.
const MAX_SHIFT = 0.04;
// While settling, a solid and a fluid rearrange this many times as fast as they would against the drag.
const SOLID_REARRANGING = 2.0;
const FLUID_REARRANGING = 4.0;

// What the particle's contacts add up to.
struct ContactSums {
  // Of the space behind colliders, at the start and at the end of the step.
  kernelSum: f32,
  endKernelSum: f32,
  // Whether one that moves has pushed on the particle.
  isDriven: bool,
}

fn sumContacts(inPage: u32, velocity: vec3f) -> ContactSums {
  var sums = ContactSums();
  let count = contacts[inPage].count;
  for (var slot = 0u; slot < count; slot++) {
    let contact = contacts[inPage].slots[slot];
    sums.kernelSum += wallKernelSum(contact, velocity, 0.0, params);
    sums.endKernelSum += wallKernelSum(contact, velocity, params.dt, params);
    sums.isDriven |= any(contact.velocityChange != vec3f()) && any(contact.surfaceVelocity != vec3f());
  }
  return sums;
}

// A move that changes the position and not the velocity, so that it adds no energy. It removes overlaps. While material
// settles, it also follows the part of the velocity that is not smooth, which evens out the samples and keeps the shape.
fn shiftOf(inPage: u32, sample: Sample, motion: Motion, sums: EndOfStepSums) -> vec3f {
  let isRearranging = params.isSettling != 0u && motion.inverseMass > 0.0;
  let rate = f32(isRearranging) * select(SOLID_REARRANGING, FLUID_REARRANGING, isFluid(sample));
  var shift = capLength(sums.overlap - rate * params.dt * sums.relativeVelocity / sums.kernelSum, MAX_SHIFT * params.spacing);
  var isBlocked = false;
  let count = contacts[inPage].count;
  for (var round = 0; round < 2; round++) {
    for (var slot = 0u; slot < count; slot++) {
      let contact = contacts[inPage].slots[slot];
      let pressing = min(dot(shift, contact.normal) + max(contact.distance - 0.5 * params.spacing, 0.0), 0.0);
      shift -= pressing * contact.normal;
      // In a wedge, sliding along one side presses into the other. Very near a surface, another may be missing from the slots.
      isBlocked |= (round > 0 && pressing < -1e-3 * params.spacing) || contact.distance < CCD_MARGIN * params.spacing;
    }
  }
  return select(shift, vec3f(), isBlocked);
}

fn withSolidState(before: Particle, p: u32, inPage: u32, gradient: mat3x3f, kernelSum: f32) -> Particle {
  let material = materials[before.material];
  let stencil = loadStencil(stencils, p);
  let increment = correctedIncrement(gradient, stencil, params);
  var deformed: Deformation;
  if (STRESS_FORM) {
    let compliance = before.restVolume * stencil.compliance;
    deformed = deformByStress(solidStateOf(before), material, increment, multipliers[inPage], compliance, kernelSum, params);
  } else {
    deformed = deformAsPaper(solidStateOf(before), material, increment, params);
  }
  var particle = before;
  particle.packedState = packSolidState(deformed.state);
  particle.plasticStrain += deformed.plasticStrain;
  return particle;
}

fn nextFluidState(inPage: u32, sample: Sample, velocity: vec3f, sums: EndOfStepSums, endKernelSum: f32) -> FluidState {
  let neighbourSum = sums.kernelSum - sample.volume * kernelValue(vec3f(), params);
  // Beside a solid, slow motion may be that of something floating up, which must not be damped.
  let laplacian = f32(!sums.touchesSolid) * scaledLaplacian(velocity, sums.relativeVelocity, neighbourSum, params);
  return FluidState(multipliers[inPage].pressure, endKernelSum, multipliers[inPage].densityAllowance, laplacian);
}

fn needsNewLists(p: u32, particle: Particle) -> bool {
  let drift = offsetToKey(keys[p], latticeOf(particle.position, params));
  let hasEscaped = neighbourCount(neighbours, p) == 0u && dot(particle.position, params.gravity) > params.escapeDepth;
  let hasDrifted = particle.life == ALIVE && !hasEscaped && dot(drift, drift) > MAX_DRIFT * MAX_DRIFT;
  return hasDrifted || isEmittedIn(particle, clock.step + 1u);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  var particle = loadParticle(sortedParticles, p);
  let wasActive = isActiveIn(particle, clock.step);
  let sample = loadSample(sampleTexture, p);
  let motion = loadMotion(motionTexture, p);
  let sums = sumForEndOfStep(neighbours, sampleTexture, motionTexture, sortedParticles, p, params);
  let walls = sumContacts(thread.x, motion.velocity);
  let kernelSum = sums.kernelSum + walls.kernelSum;

  if (HAS_SOLID && isSolid(sample)) {
    particle = withSolidState(particle, p, thread.x, sums.gradient, kernelSum);
  } else if (isFluid(sample)) {
    let fluid = nextFluidState(thread.x, sample, motion.velocity, sums, sums.endKernelSum + walls.endKernelSum);
    particle.packedState = packFluidState(fluid);
  }

  var damping = vec3f();
  if (isPresent(sample)) {
    particle.life = ALIVE;
    particle.velocity = motion.velocity;
    particle.position += shiftOf(thread.x, sample, motion, sums);
    damping = sums.xsph;
    if (particle.nozzleTime > 0.0) {
      let flowRate = nozzles[nozzleIndex(particle.material, clock, params)].flowRate;
      particle.nozzleTime = max(particle.nozzleTime - params.dt * flowRate, 0.0);
    }
    if (CAN_CONFINE) {
      let confined = sumConfinedNeighbours(neighbours, sampleTexture, motionTexture, sortedParticles, p, params);
      let isDriven = walls.isDriven || (particle.pin > 0u && any(motion.velocity != vec3f()));
      particle = withConfinement(particle, materials[particle.material], confined.confinement, isDriven, kernelSum, clock.step, params);
      damping += confined.damping;
    }
  } else if (wasActive) {
    // An earlier stage has taken it out of the step.
    particle.life = select(DEAD, CRUSHED, contacts[thread.x].isCrushed != 0u);
  }
  if (wasActive && particle.life != ALIVE) {
    particle.velocity = vec3f();
    damping = vec3f();
    atomicAdd(&status.removed, 1u);
  }

  if (params.isSettling == 0u) {
    particle.position += params.dt * particle.velocity;
  } else if (contacts[thread.x].count > 0u && any(contacts[thread.x].slots[0].velocityChange != vec3f())) {
    atomicStore(&status.isSupported, 1u);
  }
  particle.velocity += damping;

  let hasTorn = isSolid(sample) && exceeds(solidStateOf(particle).stretch.diagonal, 1e8);
  if (exceeds(particle.velocity, params.runawaySpeed) || hasTorn) {
    if (atomicAdd(&status.faultCount, 1u) == 0u) {
      status.fault = Fault(sample.position, FAULT_DIVERGENCE, particle.material, clock.step);
    }
    // The frame will be run again. Removing the particle stops NaN from piling everything into one cell meanwhile.
    particle.position = sample.position;
    particle.velocity = vec3f();
    particle.life = DEAD;
  }
  storeParticle(unsortedParticles, p, particle);
  // Reading first spares a million writes to one word.
  if (needsNewLists(p, particle) && atomicLoad(&status.listsAreStale) == 0u) {
    atomicStore(&status.listsAreStale, 1u);
  }
}
