// Warm-starts a fluid's pressure. Its plastic state is the excess density that it is allowed for now. Density that
// the last step's motion does not explain, as of fresh samples or a stream's births, would burst if it had to go at once.
//#include fluid each-particle

// Above a half, carrying pressure over makes a deep fluid ring instead of settling.
const WARM_START = 0.35;
// In relaxation rates.
const ALLOWANCE_DECAY = 0.64;
// Settling leaves a negative allowance, which stands for the compression that holds the fluid up.
const LEAST_ALLOWANCE = -0.06;

fn nextAllowance(allowance: f32, unexplained: f32) -> f32 {
  let isSettling = params.isSettling != 0u;
  // A deeper fluid has farther to sink as it gives up a negative one, so it takes longer.
  let decay = select(f32(!isSettling) / max(depthInSpacings(), 2.0), ALLOWANCE_DECAY, allowance > 0.0);
  let gained = select(max(unexplained, 0.0), unexplained, isSettling);
  return max(allowance * exp(-params.dt * decay * params.relaxationRate) + gained, LEAST_ALLOWANCE);
}

fn visit(p: u32) {
  let volume = placeOf(p).volume;
  if (volume == 0.0) {
    setSpread(p, Spread());
  }
  if (volume >= 0.0) {
    return;
  }
  let particle = particleAt(p);
  let crowding = crowdingAround(p, 0.0);
  let allowance = nextAllowance(particle.plasticState, crowding.excess + 1.0 - particle.stressDiagonal.y / REST_SUM);
  let pressure = WARM_START * particle.stressDiagonal.x;
  stresses[inPage(p)].diagonal = vec3f(pressure, min(max(crowding.excess, 0.0), allowance), 0.0);
  pressWith(p, pressure, crowding, vec3f());
}
