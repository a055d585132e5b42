// Ends a frame in which particles were removed. It saves them in the order that the host has chosen, the living first.

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::{loadParticle, Particle};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var unsortedParticles: texture_2d_array<u32>;
@group(0) @binding(3) var<storage, read> sourceSlots: array<u32>;

@group(0) @binding(4) var<storage, read_write> storedParticles: array<Particle>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  storedParticles[thread.x] = loadParticle(unsortedParticles, sourceSlots[p]);
}
