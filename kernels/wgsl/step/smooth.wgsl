// XSPH (Yu et al. 2024, eq. 20), weighted so that momentum is kept between unlike particles.
//#include neighbours each-particle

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
    let neighbour = places[b];
    let share = own.inverseMass / max(own.inverseMass + other.inverseMass, 1e-12);
    let volume = share * (abs(place.volume) + abs(neighbour.volume));
    blend += volume * kernelValue(neighbour.position - place.position) * (other.velocity - own.velocity);
  }
  smoothed[p] = Motion(own.velocity + params.smoothing * blend, own.inverseMass);
}
