// Where the colliders, regions and pins are in each step of the frame.
//#include clock

struct Pose {
  worldToLocal: mat4x3f,
  localToWorld: mat4x3f,
  // Maps a point to the velocity that carries it with the pose through this step.
  velocityField: mat4x3f,
}

@group(0) @binding(5) var<storage, read> poses: array<Pose>;

fn poseIndex(pose: u32) -> u32 {
  return clock.step * params.poseStride + pose;
}

fn velocityWith(pose: u32, position: vec3f) -> vec3f {
  if (params.poseStride == 0u) {
    return vec3f();
  }
  return poses[poseIndex(pose)].velocityField * vec4f(position, 1.0);
}

// The motion with which a step begins: v = v^n + dt g, or that of the pin.
fn predictedMotion(position: vec3f, velocity: vec3f, mass: f32, pin: u32) -> Motion {
  if (pin > 0u) {
    return Motion(velocityWith(pin - 1u, position), 0.0);
  }
  return Motion(velocity + params.dt * params.gravity, 1.0 / mass);
}
