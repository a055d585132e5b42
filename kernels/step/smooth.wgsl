// XSPH (Yu et al. 2024, eq. 20), weighted so that momentum is kept between unlike particles. Colliders have the
// last word, as smoothing could carry a particle into one.
//#include wendland neighbours colliders each-particle

@group(0) @binding(10) var<storage, read> motions: array<Motion>;
@group(0) @binding(11) var<storage, read_write> smoothed: array<Motion>;

fn visit(p: u32) {
  let place = places[p];
  let own = motions[p];
  var blend = vec3f();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let other = motions[b];
    let volume = (place.volume + places[b].volume) * own.inverseMass / (own.inverseMass + other.inverseMass);
    blend += volume * kernelValue(places[b].position - place.position) * (other.velocity - own.velocity);
  }
  var velocity = own.velocity + params.smoothing * blend;
  for (var c = 0u; c < params.colliderCount; c++) {
    let separation = separationFrom(colliders[c], place.position);
    velocity += max(lowestNormalSpeed(separation.distance) - dot(velocity, separation.normal), 0.0) * separation.normal;
  }
  smoothed[p] = Motion(velocity, own.inverseMass);
}
