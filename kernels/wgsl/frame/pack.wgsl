// Copies out the part of each particle that the host reads after every frame.

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::Particle;

struct PackedParticle {
  position: vec3f,
  id: u32,
  velocity: vec3f,
  index: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<storage, read> storedParticles: array<Particle>;

@group(0) @binding(3) var<storage, read_write> packedParticles: array<PackedParticle>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let particle = storedParticles[thread.x];
  packedParticles[thread.x] = PackedParticle(particle.position, particle.id, particle.velocity, particle.index);
}
