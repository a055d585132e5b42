// The `stress` channel: the von Mises stress of a solid.

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::material::strain::vonMisesStress;
import package::lib::points::particle::{loadParticle, solidStateOf};
import package::lib::points::sample::{isSolid, loadSample};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var unsortedParticles: texture_2d_array<u32>;
@group(0) @binding(3) var sampleTexture: texture_2d<f32>;

@group(0) @binding(4) var<storage, read_write> stressChannel: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let particle = loadParticle(unsortedParticles, p);
  if (isSolid(loadSample(sampleTexture, p))) {
    stressChannel[particle.index] = vonMisesStress(solidStateOf(particle).stress);
  }
}
