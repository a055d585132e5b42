// The prefix sum of the bucket counts within each block. It also clears the counts for the next search.

import constants::{SCAN_GROUP, SCAN_RUN};
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::math::scan::exclusiveScan;

@group(0) @binding(0) var<uniform> clock: Clock;

@group(0) @binding(1) var<storage, read_write> bucketCounts: array<u32>;
@group(0) @binding(2) var<storage, read_write> bucketStarts: array<u32>;
@group(0) @binding(3) var<storage, read_write> blockSums: array<u32>;

@compute @workgroup_size(SCAN_GROUP)
fn main(@builtin(local_invocation_index) thread: u32, @builtin(workgroup_id) block: vec3u) {
  if (!isSearching(clock)) {
    return;
  }
  let first = (block.x * SCAN_GROUP + thread) * SCAN_RUN;
  var total = 0u;
  for (var at = first; at < first + SCAN_RUN; at++) {
    total += bucketCounts[at];
  }
  var sum = exclusiveScan(thread, total);
  for (var at = first; at < first + SCAN_RUN; at++) {
    bucketStarts[at] = sum;
    sum += bucketCounts[at];
    bucketCounts[at] = 0u;
  }
  if (thread == SCAN_GROUP - 1u) {
    blockSums[block.x] = sum;
  }
}
