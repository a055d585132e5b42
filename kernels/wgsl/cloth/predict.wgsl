// Begins the step for a cloth vertex (Macklin et al. 2016, algorithm 1).

import constants::WORKGROUP_SIZE;
import package::lib::cloth::corrections::CorrectionSum;
import package::lib::cloth::vertex::ClothVertex;
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex, velocityAt};
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<storage, read> poses: array<Pose>;
@group(0) @binding(4) var<storage, read> clothVertices: array<ClothVertex>;

@group(0) @binding(5) var<storage, read_write> points: array<Point>;
@group(0) @binding(6) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(7) var<storage, read_write> particleCorrections: array<CorrectionSum>;
@group(0) @binding(8) var<storage, read_write> selfCorrections: array<CorrectionSum>;
@group(0) @binding(9) var<storage, read_write> elementCorrections: array<CorrectionSum>;
@group(0) @binding(10) var<storage, read_write> isPierced: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let v = page.first + thread.x;
  if (v >= params.count) {
    return;
  }
  let vertex = clothVertices[v];
  points[v] = Point(vertex.position, vertex.radius);
  if (vertex.pin > 0u) {
    motions[v] = Motion(velocityAt(poses[poseIndex(vertex.pin - 1u, clock, params)], vertex.position), 0.0);
  } else {
    motions[v] = Motion(vertex.velocity * exp(-vertex.drag * params.dt) + params.dt * params.gravity, 1.0 / vertex.mass);
  }
  particleCorrections[v] = CorrectionSum();
  selfCorrections[v] = CorrectionSum();
  elementCorrections[v] = CorrectionSum();
  isPierced[v] = 0u;
}
