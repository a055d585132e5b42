// Copies out what the last step knew of each particle.

import constants::{KEPT, WORKGROUP_SIZE};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::loadParticle;
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::stencil::loadStencil;

struct Probe {
  id: u32,
  count: u32,
  correction: array<f32, 6>,
  neighbourIds: array<u32, KEPT + 1>,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(3) var neighbours: texture_2d_array<u32>;
@group(0) @binding(4) var stencils: texture_2d_array<u32>;

@group(0) @binding(5) var<storage, read_write> probes: array<Probe>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let correction = loadStencil(stencils, p).correction;
  probes[p].id = loadParticle(sortedParticles, p).id;
  probes[p].count = neighbourCount(neighbours, p);
  for (var axis = 0; axis < 3; axis++) {
    probes[p].correction[axis] = correction.diagonal[axis];
    probes[p].correction[3 + axis] = correction.shear[axis];
  }
  for (var k = 0u; k < min(neighbourCount(neighbours, p), KEPT); k++) {
    probes[p].neighbourIds[k] = loadParticle(sortedParticles, neighbourAt(neighbours, p, k)).id;
  }
}
