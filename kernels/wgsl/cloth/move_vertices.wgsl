// Applies the sum of a Jacobi pass's corrections to the cloth. The weights stay for the next pass.

import constants::WORKGROUP_SIZE;
import package::lib::cloth::corrections::{CorrectionSum, speedUnits};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::Motion;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;

@group(0) @binding(2) var<storage, read_write> corrections: array<CorrectionSum>;
@group(0) @binding(3) var<storage, read_write> motions: array<Motion>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let v = page.first + thread.x;
  if (v >= params.count) {
    return;
  }
  motions[v].velocity += vec3f(corrections[v].velocityChange) / speedUnits(params);
  corrections[v].velocityChange = vec3i();
}
