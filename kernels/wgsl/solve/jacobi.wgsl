// The paper's Jacobi variant (Yu et al. 2024, eqs. 17 and 18): every constraint sees the same velocities, and
// solve/gather.wgsl applies them all.

import constants::{MATERIAL_SLOTS, WORKGROUP_SIZE};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::material::material::Material;
import package::lib::points::particle::loadParticle;
import package::lib::points::point::{loadMotion, Motion};
import package::lib::points::sample::{isSolid, loadSample};
import package::lib::solid::constraint::solveConstraint;
import package::lib::sph::gradient::sumForIteration;
import package::lib::sph::impulses::{Impulses, storeImpulses, velocityAfterGiving};
import package::lib::sph::stencil::loadStencil;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> materials: array<Material, MATERIAL_SLOTS>;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(4) var neighbours: texture_2d_array<u32>;
@group(0) @binding(5) var sampleTexture: texture_2d<f32>;
@group(0) @binding(6) var motionTexture: texture_2d<f32>;
@group(0) @binding(7) var stencils: texture_2d_array<u32>;

@group(0) @binding(8) var<storage, read_write> lambdas: array<f32>;
@group(0) @binding(9) var impulseTexture: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(10) var<storage, read_write> motions: array<Motion>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSolid(loadSample(sampleTexture, p))) {
    return;
  }
  let particle = loadParticle(sortedParticles, p);
  let material = materials[particle.material];
  let stencil = loadStencil(stencils, p);
  let sums = sumForIteration(neighbours, sampleTexture, motionTexture, p, stencil, params);
  let update = solveConstraint(particle, material, stencil, sums.increment, lambdas[p], params.jacobiDamping, params.dt);
  lambdas[p] += update.change;
  let impulses = Impulses(update.impulse, vec3f(), update.impulse * stencil.weightSum);
  storeImpulses(impulseTexture, p, impulses, loadSample(sampleTexture, p));
  motions[p].velocity = velocityAfterGiving(impulses, loadMotion(motionTexture, p), sums.separation);
}
