// Applies a Jacobi pass (Yu et al. 2024, eq. 18). Each particle collects what its neighbours' constraints ask of it,
// so no two threads write the same velocity.
//#include neighbours each-particle

@group(0) @binding(10) var<storage, read> spreads: array<Spread>;
@group(0) @binding(11) var<storage, read_write> motions: array<Motion>;

fn visit(p: u32) {
  let place = places[p];
  var impulse = vec3f();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let other = places[b];
    let offset = place.position - other.position;
    var share = spreads[b].impulse * kernelGradient(offset);
    if (HAS_BONDS) {
      share += spreads[b].bond * kernelValue(offset);
    }
    // A solid's stress does not reach into a fluid.
    impulse += select(share, vec3f(), HAS_FLUID && place.volume < 0.0 && other.volume > 0.0);
  }
  motions[p].velocity += spreads[p].ownChange + motions[p].inverseMass * abs(place.volume) * impulse;
}
