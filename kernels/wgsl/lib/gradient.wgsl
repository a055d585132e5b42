//#include tensor neighbours separation

@group(0) @binding(3) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(4) var<storage, read> stencils: array<Stencil>;

struct Survey {
  // dt times the corrected velocity gradient (Yu et al. 2024, eq. 11). The coverage on its left keeps a rigid spin
  // from reading as strain where neighbours lie in a plane or a line.
  increment: mat3x3f,
  // The position correction, which needs the same reads. Stages that ignore it do not pay for it.
  separation: vec3f,
  // The neighbours' mean velocity past the particle, less the part that is affine.
  stray: vec3f,
}

fn surveyAround(p: u32) -> Survey {
  let position = places[p].position;
  let own = motions[p];
  var sum = mat3x3f();
  var separation = vec3f();
  var drift = vec3f();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let place = places[b];
    let other = motions[b];
    sum += outer(other.velocity - own.velocity, gradientWeight(position, place));
    separation += gatheredSeparation(place.position - position, own, other);
    drift += max(place.volume, 0.0) * kernelValue(place.position - position) * (other.velocity - own.velocity);
  }
  let increment = expand(stencils[p].coverage) * (params.dt * sum) * expand(stencils[p].correction);
  return Survey(increment, separation, drift - sum * stencils[p].lean);
}

// The impulse for each unit of gradient weight with which a stress, times volume and time, acts.
fn impulseOf(p: u32, stress: mat3x3f) -> mat3x3f {
  return expand(stencils[p].coverage) * stress * expand(stencils[p].correction);
}

fn spreadOf(p: u32, impulse: mat3x3f, separation: vec3f) -> Spread {
  return Spread(impulse, separation - motions[p].inverseMass * (impulse * stencils[p].total), vec3f());
}
