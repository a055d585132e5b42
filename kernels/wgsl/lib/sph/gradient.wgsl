// The corrected velocity gradient (Yu et al. 2024, eq. 11).

import package::lib::frame::params::Params;
import package::lib::math::tensor::{expand, outer};
import package::lib::points::point::loadMotion;
import package::lib::points::sample::loadSample;
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::kernel::{gradientWeight, kernelValue};
import package::lib::sph::separation::jacobiSeparation;
import package::lib::sph::stencil::Stencil;

// dt grad v, from the sum of (v_b - v_p) times the uncorrected gradient weights. The projector keeps a rigid spin from
// reading as strain where the neighbours lie in a plane or a line.
fn correctedIncrement(sum: mat3x3f, stencil: Stencil, params: Params) -> mat3x3f {
  return expand(stencil.projector) * (params.dt * sum) * expand(stencil.correction);
}

// What one Jacobi iteration needs from a solid particle's neighbours.
struct IterationSums {
  // dt grad v
  increment: mat3x3f,
  // The change of velocity by position correction.
  separation: vec3f,
  // The part of the neighbours' mean relative velocity that the gradient does not explain.
  nonAffineVelocity: vec3f,
}

fn sumForIteration(
  lists: texture_2d_array<u32>,
  samples: texture_2d<f32>,
  motions: texture_2d<f32>,
  p: u32,
  stencil: Stencil,
  params: Params,
) -> IterationSums {
  let position = loadSample(samples, p).position;
  let own = loadMotion(motions, p);
  var gradient = mat3x3f();
  var sums = IterationSums();
  let count = neighbourCount(lists, p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(lists, p, k);
    let neighbour = loadSample(samples, b);
    let other = loadMotion(motions, b);
    let offset = neighbour.position - position;
    let relative = other.velocity - own.velocity;
    gradient += outer(relative, gradientWeight(position, neighbour, params));
    sums.separation += jacobiSeparation(offset, own, other, neighbour, params);
    sums.nonAffineVelocity += neighbour.solidVolume * kernelValue(offset, params) * relative;
  }
  sums.increment = correctedIncrement(gradient, stencil, params);
  sums.nonAffineVelocity -= gradient * stencil.firstMoment;
  return sums;
}
