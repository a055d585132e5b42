var<private> roundingSeed: u32;

// 1, or a float next to it, in a fixed pseudo-random order.
fn rounding() -> f32 {
  roundingSeed = roundingSeed * 1664525u + 1013904223u;
  return 1.0 + 1.1920929e-7 * (f32(roundingSeed >> 31u) - f32((roundingSeed >> 30u) & 1u));
}
