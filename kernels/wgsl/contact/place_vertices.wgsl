// Moves the mesh colliders' vertices to this step. Deformation is interpolated over the frame, and poses are exact.

import constants::WORKGROUP_SIZE;
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex, velocityAt};
import package::lib::points::point::{Motion, Point};

// In its pose's space, at the start and the end of the frame.
struct MeshVertex {
  start: vec3f,
  pose: u32,
  end: vec3f,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<storage, read> poses: array<Pose>;
@group(0) @binding(4) var<storage, read> meshVertices: array<MeshVertex>;

@group(0) @binding(5) var<storage, read_write> surfacePoints: array<Point>;
@group(0) @binding(6) var<storage, read_write> surfaceMotions: array<Motion>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let v = range.first + thread.x;
  if (v >= range.end) {
    return;
  }
  let vertex = meshVertices[v];
  let pose = poseIndex(vertex.pose, clock, params);
  let localStep = (vertex.end - vertex.start) / f32(params.steps);
  let position = poses[pose].localToWorld * vec4f(vertex.start + f32(clock.step) * localStep, 1.0);
  var deformation = vec3f();
  if (any(localStep != vec3f())) {
    deformation = poses[pose + params.poseStride].localToWorld * vec4f(localStep, 0.0);
  }
  surfacePoints[v] = Point(position, 0.0);
  surfaceMotions[v] = Motion(velocityAt(poses[pose], position) + deformation / params.dt, 0.0);
}
