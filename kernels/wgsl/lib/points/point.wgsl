// What forces and contacts know of a particle, a cloth vertex or a vertex of a mesh collider during one step.

import package::lib::points::texels::texelOf;

struct Point {
  position: vec3f,
  // The distance that it keeps from surfaces. It is zero for a point that collides with nothing.
  radius: f32,
}

struct Motion {
  velocity: vec3f,
  // Zero if it is pinned, or is not in the step.
  inverseMass: f32,
}

// No stage can both read and write a texture. So a point changes its own motion in the `motions` buffer, and its
// neighbours read the copy that was last stored in `motionTexture`.
fn loadMotion(motions: texture_2d<f32>, p: u32) -> Motion {
  let texel = textureLoad(motions, texelOf(p), 0);
  return Motion(texel.xyz, texel.w);
}

fn storeMotion(motions: texture_storage_2d<rgba32float, write>, p: u32, motion: Motion) {
  textureStore(motions, texelOf(p), vec4f(motion.velocity, motion.inverseMass));
}
