// The stress form: a particle's multiplier is its whole Kirchhoff stress tau, not one scalar. An update solves
//   strain + k tau = (1 / C + k) tau' + plastic flow
// for tau', where k tau takes back what the old stress has already moved. At the fixed point tau' = tau, and this
// is the implicit step of Yu et al. 2024, eqs. 14 to 16.
//#include packing stresses

// A deviator of unit length.
const ANY_SHEAR = vec3f(0.70710678, -0.70710678, 0.0);

fn deviatorLength(s: Symmetric) -> f32 {
  let deviator = deviatorOf(s.diagonal);
  return sqrt(dot(deviator, deviator) + 2.0 * dot(s.shear, s.shear));
}

// Principal values with the same trace and as long a deviator. Most return maps cannot tell them from the true ones,
// which spares the iterations an eigensolver.
fn standInFor(s: Symmetric) -> vec3f {
  return traceOf(s.diagonal) / 3.0 + ANY_SHEAR * deviatorLength(s);
}

fn stressFrom(free: vec3f, reached: vec3f, particle: Particle, material: Material, k: f32) -> vec3f {
  let mapped = packedOrTorn(Plastic(free, particle.plasticState), reached, material, k);
  return mapped.stiffening * stressOf(mapped.strain, material);
}

fn nextStress(particle: Particle, material: Material, strain: mat3x3f, stress: mat3x3f, k: f32) -> mat3x3f {
  let free = symmetricPart(strain + k * stress);
  if (NEEDS_AXES) {
    let principal = eigen(free);
    let reached = symmetricPart(transpose(principal.axes) * strain * principal.axes).diagonal;
    return compose(principal.axes, stressFrom(principal.values, reached, particle, material, k));
  }
  let next = stressFrom(standInFor(free), standInFor(symmetricPart(strain)), particle, material, k);
  // Beside a large trace, a deviator may round to zero in one place and not in another.
  let shortest = 2e-7 * abs(traceOf(free.diagonal)) + 1e-18;
  let scale = ANY_SHEAR.x * (next.x - next.y) / max(deviatorLength(free), shortest);
  return expand(Symmetric(traceOf(next) / 3.0 + scale * deviatorOf(free.diagonal), scale * free.shear));
}
