// Turns the blocks' totals into their starts, in a single workgroup. It also clears the colours' counts.

import constants::{COLOURS, SCAN_GROUP};
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::math::scan::exclusiveScan;

@group(0) @binding(0) var<uniform> clock: Clock;

@group(0) @binding(1) var<storage, read_write> blockSums: array<u32>;
@group(0) @binding(2) var<storage, read_write> colourCounts: array<u32>;

@compute @workgroup_size(SCAN_GROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  if (!isSearching(clock)) {
    return;
  }
  let blocks = arrayLength(&blockSums);
  let run = (blocks + SCAN_GROUP - 1u) / SCAN_GROUP;
  let first = thread * run;
  let end = min(first + run, blocks);
  var total = 0u;
  for (var at = first; at < end; at++) {
    total += blockSums[at];
  }
  var sum = exclusiveScan(thread, total);
  for (var at = first; at < end; at++) {
    let size = blockSums[at];
    blockSums[at] = sum;
    sum += size;
  }
  if (thread < COLOURS) {
    colourCounts[thread] = 0u;
  }
}
