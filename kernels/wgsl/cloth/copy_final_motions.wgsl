// CCD changes a copy of the solved velocities, because it must not change the surface that it is testing against.

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::Motion;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<storage, read> motions: array<Motion>;

@group(0) @binding(3) var<storage, read_write> finalMotions: array<Motion>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let v = page.first + thread.x;
  if (v >= params.count) {
    return;
  }
  finalMotions[v] = motions[v];
}
