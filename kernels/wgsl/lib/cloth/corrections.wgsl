// Many contacts act on one cloth vertex in a Jacobi pass. They add their corrections in fixed point, because a sum of
// integers does not depend on the order of the atomics, and so a bake repeats byte for byte.

import package::lib::frame::params::Params;

struct Correction {
  velocityChange: array<atomic<i32>, 3>,
  // The sum of its contacts' barycentric weights, by which the vertex's mass is split among them (Tonge et al. 2012).
  weight: atomic<i32>,
}

// The same memory, for stages in which only the vertex's own thread touches it.
struct CorrectionSum {
  velocityChange: vec3i,
  weight: i32,
}

const WEIGHT_UNITS = 1024.0;

// Fixed-point units for each m/s. A speed of one spacing per step is 2^20 units.
fn speedUnits(params: Params) -> f32 {
  return 1048576.0 * params.dt / params.spacing;
}

fn fixedPointVelocity(velocity: vec3f, params: Params) -> vec3i {
  return vec3i(round(velocity * speedUnits(params)));
}

fn fixedPointWeight(weight: f32) -> i32 {
  return i32(ceil(weight * WEIGHT_UNITS));
}
