// x = x + dt v (Macklin et al. 2016, algorithm 1).

import constants::{FAULT_CLOTH, WORKGROUP_SIZE};
import package::lib::cloth::vertex::ClothVertex;
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::frame::status::{Fault, Status};
import package::lib::math::vector::exceeds;
import package::lib::points::point::Motion;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<storage, read> finalMotions: array<Motion>;

@group(0) @binding(4) var<storage, read_write> clothVertices: array<ClothVertex>;
@group(0) @binding(5) var<storage, read_write> status: Status;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let v = page.first + thread.x;
  if (v >= params.count) {
    return;
  }
  var velocity = finalMotions[v].velocity;
  if (exceeds(velocity, params.runawaySpeed)) {
    if (atomicAdd(&status.faultCount, 1u) == 0u) {
      status.fault = Fault(clothVertices[v].position, FAULT_CLOTH, v, clock.step);
    }
    velocity = vec3f();
  }
  clothVertices[v].position += params.dt * velocity;
  clothVertices[v].velocity = velocity;
}
