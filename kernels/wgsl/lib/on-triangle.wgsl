struct Nearest {
  // From the triangle towards the point.
  normal: vec3f,
  distance: f32,
  // Barycentric.
  weights: vec3f,
}

fn alongEdge(a: vec3f, b: vec3f) -> f32 {
  return saturate(dot(a, a - b) / max(dot(a - b, a - b), 1e-30));
}

// The point of a triangle that is nearest to the origin.
fn nearestOn(corners: mat3x3f) -> Nearest {
  let a = corners[0];
  let b = corners[1];
  let c = corners[2];
  let face = cross(b - a, c - a);
  let areas = vec3f(dot(cross(b, c - b), face), dot(cross(c, a - c), face), dot(cross(a, b - a), face));
  let unit = face * inverseSqrt(max(dot(face, face), 1e-36));
  // A triangle with no area has only rounding for a normal.
  let hasArea = dot(face, face) > 1e-12 * dot(b - a, b - a) * dot(c - a, c - a);
  if (hasArea && all(areas > vec3f())) {
    let height = -dot(a, unit);
    return Nearest(select(unit, -unit, height < 0.0), abs(height), areas / (areas.x + areas.y + areas.z));
  }
  let t = vec3f(alongEdge(a, b), alongEdge(b, c), alongEdge(c, a));
  let candidates = mat3x3f(1.0 - t.x, t.x, 0.0, 0.0, 1.0 - t.y, t.y, t.z, 0.0, 1.0 - t.z);
  let points = corners * candidates;
  let distances = vec3f(length(points[0]), length(points[1]), length(points[2]));
  let isFirst = distances.x <= min(distances.y, distances.z);
  let isSecond = distances.y <= distances.z;
  let weights = select(select(candidates[2], candidates[1], isSecond), candidates[0], isFirst);
  // Not worked out again from the weights: on an edge it is all rounding, and would not have this length.
  let point = select(select(points[2], points[1], isSecond), points[0], isFirst);
  let distance = min(distances.x, min(distances.y, distances.z));
  return Nearest(select(unit, point / -distance, distance > 1e-12), distance, weights);
}
