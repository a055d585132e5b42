// Damping at the scale of the particles, beyond the scene's own XSPH. The functions give XSPH constants for one step.

import package::lib::frame::params::Params;

// A damping rate, as a multiple of `params.relaxationRate`, so the viscosity that it adds fades as the spacing shrinks.
// Nothing else brings a fluid's particles to rest.
const FLUID_DAMPING = 1.0;
// A damping rate, as a multiple of `params.headSpeed` over the spacing. Pressure keeps shaking particles that lie
// unevenly, and more so at depth, so material that is nearly at rest is damped at this faster rate too. A solid needs
// it only at the start of a shot.
const REST_DAMPING = 3.0;
// In spacings times the relaxation rate. Slower motion than this is too small for the particles to resolve.
const REST_SPEED = 1.0;
// A fluid takes its rest damping as a hyperviscosity, which spares waves and currents. It acts a step late, so more
// than this would oscillate.
const MAX_HYPERVISCOSITY = 0.42;
// The sum of V W over the neighbours of a particle beside a wall. In the open it is nearly twice this.
const MIN_NEIGHBOUR_SUM = 0.36;

fn fluidDamping(params: Params) -> f32 {
  return min(FLUID_DAMPING * params.dt * params.relaxationRate, 0.3);
}

// From 1 at rest to 0 at REST_SPEED.
fn restFactor(velocity: vec3f, params: Params) -> f32 {
  let motion = velocity / max(REST_SPEED * params.spacing * params.relaxationRate, 1e-15);
  return saturate(1.0 - dot(motion, motion));
}

fn restDamping(velocity: vec3f, params: Params) -> f32 {
  return min(REST_DAMPING * params.dt * params.headSpeed / params.spacing, 0.9) * restFactor(velocity, params);
}

// `FluidState.laplacian`, from the sums of V W (v_b - v_p) and of V W over the neighbours. Dividing by the latter twice
// damps a particle in a corner as much as one in the middle.
fn scaledLaplacian(velocity: vec3f, relativeVelocity: vec3f, neighbourSum: f32, params: Params) -> vec3f {
  let sum = max(neighbourSum, MIN_NEIGHBOUR_SUM);
  return min(restDamping(velocity + relativeVelocity / sum, params), MAX_HYPERVISCOSITY) * relativeVelocity / (sum * sum);
}
