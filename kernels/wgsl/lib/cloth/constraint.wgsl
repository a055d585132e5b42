// Cloth's constraints, by XPBD in velocity form (Macklin et al. 2016, eqs. 17 and 18). Those of one dispatch share no vertex.

struct ClothConstraint {
  // An edge has only its two ends. A hinge lists its wing tips, and then the ends of its edge.
  vertices: vec4u,
  // The edge's length or the hinge's angle.
  rest: f32,
  compliance: f32,
  multiplier: f32,
}

// `inverseMass` is the sum of w |grad C|^2 over the vertices.
fn multiplierChange(constraint: ClothConstraint, violation: f32, inverseMass: f32, dt: f32) -> f32 {
  let compliance = constraint.compliance / (dt * dt);
  return -(violation + compliance * constraint.multiplier) / (inverseMass + compliance);
}
