// Warm-starts a fluid's pressure. Its plastic state is the excess density that it is allowed for now: fresh samples
// are unevenly packed, and would burst if all of that had to go in one step.
//#include fluid each-particle

// Above a half, carrying pressure over makes a deep fluid ring instead of settling.
const WARM_START = 0.35;
// Seconds.
const ALLOWANCE_DECAY = 0.05;

fn visit(p: u32) {
  if (places[p].volume >= 0.0) {
    return;
  }
  let crowding = crowdingAround(p, 0.0);
  // The state is 1 less than the allowance, so that zero at birth allows anything.
  let allowance = (sorted[p].plasticState + 1.0) * exp(-params.dt / ALLOWANCE_DECAY);
  sorted[p].plasticState = clamp(crowding.excess, 0.0, allowance) - 1.0;
  sorted[p].stressDiagonal.x *= WARM_START;
  pressWith(p, sorted[p].stressDiagonal.x, crowding, vec3f());
}
