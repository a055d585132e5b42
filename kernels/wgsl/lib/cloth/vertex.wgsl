// All that a cloth vertex carries from one step to the next.
struct ClothVertex {
  position: vec3f,
  mass: f32,
  velocity: vec3f,
  // One more than the index of the pose that carries it, or zero if it is free.
  pin: u32,
  radius: f32,
  // Per second.
  drag: f32,
}
