// Position correction (Yu et al. 2024, eq. 21): no pair may end the step closer than `params.minDistance`. A pair that
// begins closer, as where streams overlap, is only kept from closing. The end of the step then shifts it apart, which
// adds no speed.

import constants::GAUSS_SEIDEL;
import package::lib::frame::params::Params;
import package::lib::points::point::Motion;
import package::lib::points::sample::{isPresent, Sample};

// A particle is in several such pairs at once, so a Jacobi pass takes only this fraction of each correction.
const JACOBI_SEPARATION = 0.5;

// The impulse on the other particle, which starts the step at `offset`.
fn separatingImpulse(offset: vec3f, own: Motion, other: Motion, params: Params) -> vec3f {
  let gap = offset + params.dt * (other.velocity - own.velocity);
  let least = min(params.minDistance * params.minDistance, dot(offset, offset));
  let overlap = max(sqrt(least / max(dot(gap, gap), 1e-30)) - 1.0, 0.0);
  return gap * overlap / (params.dt * max(own.inverseMass + other.inverseMass, 1e-30));
}

// The particle's own change of velocity in a Jacobi pass. Gauss-Seidel has a sweep for it instead.
fn jacobiSeparation(offset: vec3f, own: Motion, other: Motion, neighbour: Sample, params: Params) -> vec3f {
  if (GAUSS_SEIDEL) {
    return vec3f();
  }
  return -select(0.0, JACOBI_SEPARATION, isPresent(neighbour)) * own.inverseMass * separatingImpulse(offset, own, other, params);
}

// The displacement that would take a particle clear of a neighbour at `offset`. `order` is 1 for one of the pair and -1
// for the other, which parts two that are in the very same place.
fn overlapWith(offset: vec3f, order: f32, params: Params) -> vec3f {
  let apart = offset + order * 1e-4 * params.spacing * vec3f(0.6, 0.48, 0.64);
  return -apart * max(params.minDistance * inverseSqrt(max(dot(apart, apart), 1e-30)) - 1.0, 0.0);
}
