// Position Based Fluids (Macklin and Mueller 2013), one-sided, with pressure as the multiplier. Solid particles and
// the space behind colliders count towards the density, and the former feel the pressure in return.
//#include tensor neighbours separation

@group(0) @binding(20) var<storage, read> motions: array<Motion>;
@group(0) @binding(21) var<storage, read> contacts: array<array<Contact, CONTACT_SLOTS>>;
@group(0) @binding(22) var<storage, read_write> sorted: array<Particle>;
@group(0) @binding(23) var<storage, read_write> spreads: array<Spread>;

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
  let place = places[p];
  let own = motions[p];
  var sum = -place.volume * kernelValue(vec3f());
  var crowding = Crowding();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let other = motions[b];
    let neighbour = places[b];
    let offset = neighbour.position - place.position;
    let weight = abs(neighbour.volume) * kernelGradient(offset);
    sum += abs(neighbour.volume) * kernelValue(offset + ahead * (other.velocity - own.velocity));
    crowding.total += weight;
    crowding.mobility += other.inverseMass * dot(weight, weight);
    crowding.separation += gatheredSeparation(offset, own, other);
  }
  for (var slot = 0u; slot < CONTACT_SLOTS; slot++) {
    let wall = contacts[p][slot];
    let distance = wall.distance + ahead * dot(own.velocity - wall.surfaceVelocity, wall.normal);
    sum += kernelBeyond(distance);
    crowding.total -= kernelAcross(wall.distance) * wall.normal;
  }
  crowding.mobility += own.inverseMass * dot(crowding.total, crowding.total);
  crowding.excess = sum / REST_SUM - 1.0;
  return crowding;
}

fn pressWith(p: u32, pressure: f32, crowding: Crowding, separation: vec3f) {
  let impulse = params.dt * sorted[p].restVolume * pressure;
  spreads[p] = Spread(impulse * IDENTITY, separation - motions[p].inverseMass * impulse * crowding.total, vec3f());
}
