// Damping at the scale of the particles, beyond the scene's own smoothing. Each function gives a share for one step.

// Nothing else stills a fluid's particles. This is in relaxation rates, so it fades as the spacing shrinks.
const FLUID_CALMING = 1.0;
// Pressure keeps jostling particles that lie unevenly, the more the deeper they are. So material that is all but still
// is calmed at that faster rate too. A solid needs that only while its samples bed in.
// This is in head speeds over the spacing.
const STILL_CALMING = 3.0;
// In spacings times the relaxation rate. Slower motion than this is too small for the particles to show.
const STILL_SPEED = 1.0;
// A fluid takes it as a hyperviscosity, which spares waves and currents. It acts a step late, so more would ring.
const MOST_HYPERVISCOSITY = 0.42;
// The sum of V W over the neighbours of a particle beside a wall. In the open it is nearly twice this.
const FEWEST_NEIGHBOURS = 0.36;

fn fluidCalming() -> f32 {
  return min(FLUID_CALMING * params.dt * params.relaxationRate, 0.3);
}

// From 1 at rest to 0 at the still speed.
fn stillness(velocity: vec3f) -> f32 {
  let motion = velocity / max(STILL_SPEED * params.spacing * params.relaxationRate, 1e-15);
  return saturate(1.0 - dot(motion, motion));
}

fn stillCalming(velocity: vec3f) -> f32 {
  return min(STILL_CALMING * params.dt * params.headSpeed / params.spacing, 0.9) * stillness(velocity);
}

// What the next step's XSPH of the slip takes from. `slip` and `weight` are sums over the neighbours, of V W times
// their velocity past the particle, and of V W. Dividing by the latter twice calms a corner as much as the middle.
fn dampedSlip(velocity: vec3f, slip: vec3f, weight: f32) -> vec3f {
  let sum = max(weight, FEWEST_NEIGHBOURS);
  return min(stillCalming(velocity + slip / sum), MOST_HYPERVISCOSITY) * slip / (sum * sum);
}
