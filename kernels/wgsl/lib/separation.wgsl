// Position correction (Yu et al. 2024, eq. 21): no pair may end the step closer than `closest`. A pair that begins
// closer, as where streams overlap, is only kept from closing. The update then shifts it apart, which adds no speed.

// A particle has several such pairs at once, so a Jacobi pass takes half of each.
const GATHERED_SHARE = 0.5;

// The impulse on the other particle, which starts the step at `offset`.
fn separatingImpulse(offset: vec3f, own: Motion, other: Motion, closest: f32) -> vec3f {
  let gap = offset + params.dt * (other.velocity - own.velocity);
  let least = min(closest * closest, dot(offset, offset));
  let overlap = max(sqrt(least / max(dot(gap, gap), 1e-30)) - 1.0, 0.0);
  return gap * overlap / (params.dt * max(own.inverseMass + other.inverseMass, 1e-30));
}

fn gatheredSeparation(offset: vec3f, own: Motion, other: Motion, neighbour: Place) -> vec3f {
  let share = select(0.0, GATHERED_SHARE, isPresent(neighbour));
  return -share * own.inverseMass * separatingImpulse(offset, own, other, params.closestInGather);
}

// How far a particle is from clearing a neighbour at `offset`. `order` is 1 for one of the pair and -1 for the other,
// which parts two that are in the very same place.
fn overlapWith(offset: vec3f, order: f32) -> vec3f {
  let apart = offset + order * 1e-4 * params.spacing * vec3f(0.6, 0.48, 0.64);
  let closest = max(params.closestInGather, params.closestInSweep);
  return -apart * max(closest * inverseSqrt(max(dot(apart, apart), 1e-30)) - 1.0, 0.0);
}
