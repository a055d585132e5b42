// One Jacobi update of the density constraint (Macklin and Mueller 2013, eqs. 1 and 11), at the candidate positions.
//#include fluid each-particle

// The mobility here is a sum over three directions, so it needs less damping than a solid's.
const DAMPING = 1.8;

fn visit(p: u32) {
  if (placeOf(p).volume >= 0.0) {
    return;
  }
  let crowding = crowdingAround(p, params.dt);
  let violation = crowding.excess - stresses[inPage(p)].diagonal.y;
  let k = DAMPING * params.dt * params.dt * particleAt(p).restVolume * crowding.mobility;
  let old = stresses[inPage(p)].diagonal.x;
  let pressure = select(0.0, max(old + violation / k, 0.0), k > 1e-24);
  stresses[inPage(p)].diagonal.x = pressure;
  pressWith(p, pressure - old, crowding, crowding.separation);
}
