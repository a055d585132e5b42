struct ClothVertex {
  position: vec3f,
  mass: f32,
  velocity: vec3f,
  // One more than the pose that carries it, or zero if it is free.
  pin: u32,
  radius: f32,
  // Per second.
  drag: f32,
}

// A stretch constraint uses the first two vertices. A hinge lists its wing tips, then its edge.
struct ClothConstraint {
  vertices: vec4u,
  rest: f32,
  compliance: f32,
  multiplier: f32,
}

// A point's contact with a triangle of cloth.
struct Touch {
  corners: vec3u,
  friction: f32,
  weights: vec3f,
  distance: f32,
  normal: vec3f,
  // Given to the point so far.
  impulse: vec3f,
}

struct Touches {
  slots: array<Touch, TOUCH_SLOTS>,
  // The change of the point's own velocity in this pass.
  change: vec3f,
}

// What the touches ask of a vertex, in fixed point: integer sums do not depend on the order of the atomics.
struct Load {
  change: array<atomic<i32>, 3>,
  // The sum of the barycentric weights of its touches, by which its mass is split (Tonge et al. 2012).
  share: atomic<i32>,
}

const NO_TOUCH = 1e30;
const SHARE_UNITS = 1024.0;

// Fixed-point units for each metre a second: a million to a spacing a step.
fn speedUnits() -> f32 {
  return 1048576.0 * params.dt / params.spacing;
}
