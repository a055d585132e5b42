import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;

// Where a collider, a force's region or a pin is during one step. `poses` has a row of these for each step of the frame.
struct Pose {
  worldToLocal: mat4x3f,
  localToWorld: mat4x3f,
  // Maps a point to the velocity that carries it with the pose through this step.
  velocityField: mat4x3f,
}

fn poseIndex(pose: u32, clock: Clock, params: Params) -> u32 {
  return clock.step * params.poseStride + pose;
}

fn velocityAt(pose: Pose, position: vec3f) -> vec3f {
  return pose.velocityField * vec4f(position, 1.0);
}
