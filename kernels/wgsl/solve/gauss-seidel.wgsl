// The paper's solver: each constraint moves its neighbours at once (Yu et al. 2024, eq. 19).
//#include constraint sweep

@group(0) @binding(3) var<storage, read_write> motions: array<Motion>;

fn motionOf(p: u32) -> Motion {
  return motions[p];
}

fn visit(p: u32) {
  let place = placeOf(p);
  if (place.volume <= 0.0) {
    return;
  }
  let stencil = stencilOf(p);
  let impulse = solveConstraint(p, stencil, surveyAround(p, stencil).increment, 1.0);
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let weight = gradientWeight(place.position, placeOf(b));
    // One with no weight may be far away, in another thread's hands.
    if (any(weight != vec3f())) {
      motions[b].velocity += motions[b].inverseMass * (impulse * weight);
    }
  }
  motions[p].velocity -= motions[p].inverseMass * (impulse * stencil.total);
}
