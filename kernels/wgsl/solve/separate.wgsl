// Position correction as a coloured Gauss-Seidel sweep.
//#include neighbours separation sweep

@group(0) @binding(10) var<storage, read_write> motions: array<Motion>;

fn visit(p: u32) {
  let place = placeOf(p);
  var own = motions[p];
  let count = select(0u, neighbourCount(p), isPresent(place));
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let neighbour = placeOf(b);
    let other = motions[b];
    let impulse = separatingImpulse(neighbour.position - place.position, own, other, params.closestInSweep);
    if (isPresent(neighbour) && any(impulse != vec3f())) {
      motions[b].velocity = other.velocity + other.inverseMass * impulse;
      own.velocity -= own.inverseMass * impulse;
    }
  }
  motions[p].velocity = own.velocity;
}
