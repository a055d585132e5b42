// A collider, or a part of a force's region.
struct Solid {
  kind: u32,
  pose: u32,
  friction: f32,
  // Pascals.
  stickiness: f32,
}

@group(0) @binding(30) var<uniform> solids: array<Solid, MAX_SOLIDS>;
