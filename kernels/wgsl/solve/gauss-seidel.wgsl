// The paper's solver: each constraint moves its neighbours at once (Yu et al. 2024, eq. 19).
//#include constraint sweep

fn visit(p: u32) {
  let place = places[p];
  if (place.volume <= 0.0) {
    return;
  }
  let impulse = solveConstraint(p, surveyAround(p).increment, 1.0);
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    motions[b].velocity += motions[b].inverseMass * (impulse * gradientWeight(place.position, places[b]));
  }
  motions[p].velocity += spreadOf(p, impulse, vec3f()).ownChange;
}
