// Begins a frame. The buffer stays as it is until the frame has succeeded, so that one that fails can be run again.

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::{Particle, storeParticle};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<storage, read> storedParticles: array<Particle>;

@group(0) @binding(3) var unsortedParticles: texture_storage_2d_array<rgba32uint, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  storeParticle(unsortedParticles, p, storedParticles[thread.x]);
}
