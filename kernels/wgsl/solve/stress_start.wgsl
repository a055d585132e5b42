// The correction matrix L (Yu et al. 2024, eq. 10), and the stress form's warm start (docs/stress-form.md, eq. 2): the
// last step's stress acts at once, so that the iterations only have to find its change.

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::material::strain::henckyStrain;
import package::lib::math::tensor::expand;
import package::lib::points::particle::{loadParticle, solidStateOf};
import package::lib::points::point::{loadMotion, Motion};
import package::lib::points::sample::{isSolid, loadSample};
import package::lib::solid::stress_form::impulsesOfStress;
import package::lib::sph::impulses::{Impulses, storeImpulses, velocityAfterGiving};
import package::lib::sph::multipliers::Multipliers;
import package::lib::sph::stencil::{measureStencil, storeStencil};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(3) var neighbours: texture_2d_array<u32>;
@group(0) @binding(4) var sampleTexture: texture_2d<f32>;
@group(0) @binding(5) var motionTexture: texture_2d<f32>;

@group(0) @binding(6) var stencils: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(7) var<storage, read_write> multipliers: array<Multipliers>;
@group(0) @binding(8) var impulseTexture: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(9) var<storage, read_write> motions: array<Motion>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let sample = loadSample(sampleTexture, p);
  var impulses = Impulses();
  if (isSolid(sample)) {
    let particle = loadParticle(sortedParticles, p);
    let solid = solidStateOf(particle);
    var stencil = measureStencil(neighbours, sampleTexture, motionTexture, p, params);
    stencil.startStrain = henckyStrain(solid.stretch);
    storeStencil(stencils, p, stencil);
    multipliers[thread.x].stressDiagonal = solid.stress.diagonal;
    multipliers[thread.x].stressShear = solid.stress.shear;
    @if(HAS_HOURGLASS_CONTROL) multipliers[thread.x].hourglassForce = solid.hourglassForce;
    impulses = impulsesOfStress(expand(solid.stress), solid.hourglassForce, stencil, particle.restVolume, params.dt);
  }
  storeImpulses(impulseTexture, p, impulses, sample);
  motions[p].velocity = velocityAfterGiving(impulses, loadMotion(motionTexture, p), vec3f());
}
