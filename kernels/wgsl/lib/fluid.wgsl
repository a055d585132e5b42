// Position Based Fluids (Macklin and Mueller 2013), one-sided, with pressure as the multiplier. Solid particles and
// the space behind colliders count towards the density, and the former feel the pressure in return.
//#include tensor separation contacts stresses spread state

struct Crowding {
  // Density over rest density, less 1.
  excess: f32,
  // The sum of the gradient weights, and that of w |g|^2.
  total: vec3f,
  mobility: f32,
  separation: vec3f,
}

// Looks `ahead` seconds into the step.
fn crowdingAround(p: u32, ahead: f32) -> Crowding {
  let place = placeOf(p);
  let own = motionOf(p);
  var sum = -place.volume * kernelValue(vec3f());
  var crowding = Crowding();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let other = motionOf(b);
    let neighbour = placeOf(b);
    let offset = neighbour.position - place.position;
    let weight = abs(neighbour.volume) * kernelGradient(offset);
    sum += abs(neighbour.volume) * kernelValue(offset + ahead * (other.velocity - own.velocity));
    crowding.total += weight;
    crowding.mobility += other.inverseMass * dot(weight, weight);
    crowding.separation += gatheredSeparation(offset, own, other, neighbour);
  }
  for (var slot = 0u; hasContact(p, slot); slot++) {
    let wall = contacts[inPage(p)][slot];
    let distance = wall.distance + ahead * dot(own.velocity - wall.surfaceVelocity, wall.normal);
    sum += crowdingByWall(distance);
    crowding.total -= kernelAcross(wall.distance) * wall.normal;
  }
  crowding.mobility += own.inverseMass * dot(crowding.total, crowding.total);
  crowding.excess = sum / REST_SUM - 1.0;
  return crowding;
}

fn pressWith(p: u32, pressure: f32, crowding: Crowding, separation: vec3f) {
  let impulse = params.dt * particleAt(p).restVolume * pressure;
  setSpread(p, Spread(impulse * IDENTITY, impulse * crowding.total, separation, vec3f()));
}
