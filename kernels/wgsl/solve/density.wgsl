// One Jacobi update of the density constraint (Macklin and Mueller 2013, eqs. 1 and 11), at the candidate positions.
// solve/gather.wgsl applies its impulses.

import constants::WORKGROUP_SIZE;
import package::lib::contact::contact::Contacts;
import package::lib::fluid::density::{addWall, impulsesOfPressure, sumDensity};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::loadParticle;
import package::lib::points::point::{loadMotion, Motion};
import package::lib::points::sample::{isFluid, loadSample};
import package::lib::sph::impulses::{storeImpulses, velocityAfterGiving};
import package::lib::sph::kernel::densityExcess;
import package::lib::sph::multipliers::Multipliers;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(3) var neighbours: texture_2d_array<u32>;
@group(0) @binding(4) var sampleTexture: texture_2d<f32>;
@group(0) @binding(5) var motionTexture: texture_2d<f32>;
@group(0) @binding(6) var<storage, read> contacts: array<Contacts>;

@group(0) @binding(7) var<storage, read_write> multipliers: array<Multipliers>;
@group(0) @binding(8) var impulseTexture: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(9) var<storage, read_write> motions: array<Motion>;

// The inverse mass here is a sum over three directions, so it needs less damping than a solid's.
const DENSITY_DAMPING = 1.8;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isFluid(loadSample(sampleTexture, p))) {
    return;
  }
  let own = loadMotion(motionTexture, p);
  var density = sumDensity(neighbours, sampleTexture, motionTexture, p, params.dt, params);
  let contactCount = contacts[thread.x].count;
  for (var slot = 0u; slot < contactCount; slot++) {
    addWall(&density, contacts[thread.x].slots[slot], own.velocity, params.dt, params);
  }
  let restVolume = loadParticle(sortedParticles, p).restVolume;
  let violation = densityExcess(density.kernelSum) - multipliers[thread.x].densityAllowance;
  let inverseMass = density.neighbourInverseMass + own.inverseMass * dot(density.weightSum, density.weightSum);
  let k = DENSITY_DAMPING * params.dt * params.dt * restVolume * inverseMass;
  let old = multipliers[thread.x].pressure;
  let pressure = select(0.0, max(old + violation / k, 0.0), k > 1e-24);
  multipliers[thread.x].pressure = pressure;

  let impulses = impulsesOfPressure(pressure - old, density, restVolume, params.dt);
  storeImpulses(impulseTexture, p, impulses, loadSample(sampleTexture, p));
  motions[p].velocity = velocityAfterGiving(impulses, own, density.separation);
}
