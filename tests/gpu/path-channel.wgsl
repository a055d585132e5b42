// A made-up channel that adds up each particle's displacement.

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::loadParticle;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var unsortedParticles: texture_2d_array<u32>;

@group(0) @binding(3) var<storage, read_write> pathChannel: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let particle = loadParticle(unsortedParticles, p);
  for (var axis = 0u; axis < 3u; axis++) {
    pathChannel[3u * particle.index + axis] += params.dt * particle.velocity[axis];
  }
}
