// Counting sort (Hoetzlein 2014), first pass: counts the particles in each bucket.

import constants::WORKGROUP_SIZE;
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::loadParticle;
import package::lib::search::grid::{bucketOf, cellOf};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var unsortedParticles: texture_2d_array<u32>;

@group(0) @binding(4) var<storage, read_write> bucketCounts: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> bucketOffsets: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSearching(clock)) {
    return;
  }
  let bucket = bucketOf(cellOf(loadParticle(unsortedParticles, p).position, params), params);
  bucketOffsets[p] = atomicAdd(&bucketCounts[bucket], 1u);
}
