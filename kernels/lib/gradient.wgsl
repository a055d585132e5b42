@group(0) @binding(3) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(4) var<storage, read> stencils: array<Stencil>;

// dt times the corrected velocity gradient (Yu et al. 2024, eq. 11). The coverage on the left keeps a rigid spin
// from reading as strain where neighbours lie in a plane or a line.
fn deformationIncrement(p: u32) -> mat3x3f {
  let position = places[p].position;
  let velocity = motions[p].velocity;
  var sum = mat3x3f();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    sum += outer(motions[b].velocity - velocity, gradientWeight(position, b));
  }
  return expand(stencils[p].coverage) * (params.dt * sum) * expand(stencils[p].correction);
}
