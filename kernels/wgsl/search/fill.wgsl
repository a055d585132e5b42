// Counting sort, second pass: each particle enters its cell and id in its bucket, in the order in which the atomics ran.

import constants::WORKGROUP_SIZE;
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::loadParticle;
import package::lib::points::texels::storeBits;
import package::lib::search::grid::{bucketOf, cellOf};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var unsortedParticles: texture_2d_array<u32>;
@group(0) @binding(4) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(5) var<storage, read> bucketOffsets: array<u32>;

@group(0) @binding(6) var bucketEntries: texture_storage_2d_array<rgba32uint, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSearching(clock)) {
    return;
  }
  let particle = loadParticle(unsortedParticles, p);
  let cell = cellOf(particle.position, params);
  storeBits(bucketEntries, bucketStarts[bucketOf(cell, params)] + bucketOffsets[p], 0u, vec4u(vec3u(cell), particle.id));
}
