// Position correction (Yu et al. 2024, eq. 21): no pair may end the step closer than `closest`.

// A particle has several such pairs at once, so a Jacobi pass takes half of each.
const GATHERED_SHARE = 0.5;

// The impulse on the other particle, which starts the step at `offset`.
fn separatingImpulse(offset: vec3f, own: Motion, other: Motion, closest: f32) -> vec3f {
  let gap = offset + params.dt * (other.velocity - own.velocity);
  let overlap = max(closest * inverseSqrt(max(dot(gap, gap), 1e-20)) - 1.0, 0.0);
  return gap * overlap / (params.dt * max(own.inverseMass + other.inverseMass, 1e-12));
}

fn gatheredSeparation(offset: vec3f, own: Motion, other: Motion, neighbour: Place) -> vec3f {
  let share = select(0.0, GATHERED_SHARE, isPresent(neighbour));
  return -share * own.inverseMass * separatingImpulse(offset, own, other, params.closestInGather);
}
