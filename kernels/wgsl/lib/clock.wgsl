// Its first entry is the number of steps taken in this frame.
@group(0) @binding(9) var<uniform> clock: Span;

// Alive, or due to be born in this step.
fn hasBegun(particle: Particle) -> bool {
  return particle.life <= clock.first + 1u;
}
