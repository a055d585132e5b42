// Completes the prefix sum: bucket b then holds the particles from bucketStarts[b] up to bucketStarts[b + 1].

import constants::{SCAN_GROUP, SCAN_RUN};
import package::lib::frame::clock::{Clock, isSearching};

@group(0) @binding(0) var<uniform> clock: Clock;
@group(0) @binding(1) var<storage, read> blockSums: array<u32>;

@group(0) @binding(2) var<storage, read_write> bucketStarts: array<u32>;

@compute @workgroup_size(SCAN_GROUP)
fn main(@builtin(local_invocation_index) thread: u32, @builtin(workgroup_id) block: vec3u) {
  if (!isSearching(clock)) {
    return;
  }
  for (var k = 0u; k < SCAN_RUN; k++) {
    bucketStarts[(block.x * SCAN_RUN + k) * SCAN_GROUP + thread] += blockSums[block.x];
  }
}
