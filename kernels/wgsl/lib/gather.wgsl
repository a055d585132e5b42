// The second half of a Jacobi pass (Yu et al. 2024, eq. 18). Each particle collects what its neighbours' constraints
// ask of it, so no two threads write the same velocity.
//#include neighbours set-motion

@group(0) @binding(46) var spreads: texture_2d_array<u32>;

fn gatheredMotion(p: u32) -> Motion {
  let place = placeOf(p);
  var impulse = vec3f();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let x = floatsAt(spreads, b, 0u);
    let y = floatsAt(spreads, b, 1u);
    let z = floatsAt(spreads, b, 2u);
    let offset = place.position - vec3f(x.w, y.w, z.w);
    var share = mat3x3f(x.xyz, y.xyz, z.xyz) * kernelGradient(offset);
    if (HAS_BONDS || HAS_FLUID) {
      let rest = floatsAt(spreads, b, 3u);
      share += select(vec3f(), rest.xyz * kernelValue(offset), HAS_BONDS);
      // A solid's stress does not reach into a fluid.
      share = select(share, vec3f(), HAS_FLUID && place.volume < 0.0 && rest.w > 0.0);
    }
    impulse += share;
  }
  let own = motions[p];
  return Motion(own.velocity + own.inverseMass * abs(place.volume) * impulse, own.inverseMass);
}
