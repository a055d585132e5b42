// lambda = 0 (Macklin et al. 2016, algorithm 1).

import constants::WORKGROUP_SIZE;
import package::lib::cloth::constraint::ClothConstraint;
import package::lib::frame::range::Range;

@group(0) @binding(0) var<uniform> range: Range;

@group(0) @binding(1) var<storage, read_write> clothConstraints: array<ClothConstraint>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let c = range.first + thread.x;
  if (c >= range.end) {
    return;
  }
  clothConstraints[c].multiplier = 0.0;
}
