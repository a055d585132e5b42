// Position correction as a coloured Gauss-Seidel sweep.
//#include neighbours separation sweep

@group(0) @binding(10) var<storage, read_write> motions: array<Motion>;

fn visit(p: u32) {
  let position = places[p].position;
  var own = motions[p];
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let other = motions[b];
    let impulse = separatingImpulse(places[b].position - position, own, other, params.closestInSweep);
    if (any(impulse != vec3f())) {
      motions[b].velocity = other.velocity + other.inverseMass * impulse;
      own.velocity -= own.inverseMass * impulse;
    }
  }
  motions[p].velocity = own.velocity;
}
