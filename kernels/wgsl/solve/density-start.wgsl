// Warm-starts a fluid's pressure. Its plastic state is the excess density that it is allowed for now: fresh samples
// are unevenly packed, and would burst if all of that had to go in one step.
//#include fluid each-particle

// Above a half, carrying pressure over makes a deep fluid ring instead of settling.
const WARM_START = 0.35;
// Seconds.
const ALLOWANCE_DECAY = 0.05;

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
  // The state is 1 less than the allowance, so that zero at birth allows anything.
  let allowance = (particle.plasticState + 1.0) * exp(-params.dt / ALLOWANCE_DECAY);
  let pressure = WARM_START * particle.stressDiagonal.x;
  stresses[inPage(p)].diagonal = vec3f(pressure, clamp(crowding.excess, 0.0, allowance) - 1.0, 0.0);
  pressWith(p, pressure, crowding, vec3f());
}
