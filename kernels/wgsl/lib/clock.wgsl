@group(0) @binding(9) var<uniform> clock: Clock;

// Alive, or due to be born in this step.
fn hasBegun(particle: Particle) -> bool {
  return particle.life <= clock.step + 1u;
}

// Otherwise this step keeps the order and the neighbour lists of the last.
fn isSearching() -> bool {
  return clock.keepsNeighbours == 0u;
}
