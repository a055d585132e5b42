// One Jacobi update of the stress form (docs/stress-form.md, eqs. 3, 5 and 7). solve/gather.wgsl applies its impulses.

import constants::{MATERIAL_SLOTS, WORKGROUP_SIZE};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::material::material::{hardenedMaterial, Material};
import package::lib::math::tensor::{expand, symmetricPart};
import package::lib::points::particle::{loadParticle, solidStateOf};
import package::lib::points::point::{loadMotion, Motion};
import package::lib::points::sample::{isSolid, loadSample};
import package::lib::solid::hourglass::nextHourglassForce;
import package::lib::solid::stress_form::{impulsesOfStress, nextStress, thetaOf};
import package::lib::sph::gradient::sumForIteration;
import package::lib::sph::impulses::{storeImpulses, velocityAfterGiving};
import package::lib::sph::multipliers::{hourglassForceIn, Multipliers, stressIn};
import package::lib::sph::stencil::loadStencil;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> materials: array<Material, MATERIAL_SLOTS>;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(4) var neighbours: texture_2d_array<u32>;
@group(0) @binding(5) var sampleTexture: texture_2d<f32>;
@group(0) @binding(6) var motionTexture: texture_2d<f32>;
@group(0) @binding(7) var stencils: texture_2d_array<u32>;

@group(0) @binding(8) var<storage, read_write> multipliers: array<Multipliers>;
@group(0) @binding(9) var impulseTexture: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(10) var<storage, read_write> motions: array<Motion>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSolid(loadSample(sampleTexture, p))) {
    return;
  }
  let stencil = loadStencil(stencils, p);
  let sums = sumForIteration(neighbours, sampleTexture, motionTexture, p, stencil, params);
  let particle = loadParticle(sortedParticles, p);
  let plasticState = solidStateOf(particle).plasticState;
  let material = hardenedMaterial(materials[particle.material], plasticState);
  let old = multipliers[thread.x];
  let oldStress = expand(stressIn(old));

  let theta = thetaOf(material);
  let strain = expand(stencil.startStrain) + theta * sums.increment;
  let k = theta * particle.restVolume * stencil.compliance;
  let stress = nextStress(strain, oldStress, plasticState, material, k, params.dt);
  let force = nextHourglassForce(hourglassForceIn(old), stressIn(old), sums.nonAffineVelocity, particle, material, stencil, params);
  multipliers[thread.x].stressDiagonal = symmetricPart(stress).diagonal;
  multipliers[thread.x].stressShear = symmetricPart(stress).shear;
  @if(HAS_HOURGLASS_CONTROL) multipliers[thread.x].hourglassForce = force;

  let impulses = impulsesOfStress(stress - oldStress, force - hourglassForceIn(old), stencil, particle.restVolume, params.dt);
  storeImpulses(impulseTexture, p, impulses, loadSample(sampleTexture, p));
  motions[p].velocity = velocityAfterGiving(impulses, loadMotion(motionTexture, p), sums.separation);
}
