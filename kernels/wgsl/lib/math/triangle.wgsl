// Closest points on triangles and segments. A triangle is a matrix whose columns are its corners.

struct ClosestPoint {
  // From the triangle towards the query point.
  normal: vec3f,
  distance: f32,
  // Barycentric.
  weights: vec3f,
}

fn relativeTo(corners: mat3x3f, origin: vec3f) -> mat3x3f {
  return corners - mat3x3f(origin, origin, origin);
}

// How far along the segment from a to b it comes closest to the origin, from 0 to 1.
fn closestOnSegment(a: vec3f, b: vec3f) -> f32 {
  return saturate(dot(a, a - b) / max(dot(a - b, a - b), 1e-30));
}

// The point of a triangle that is closest to the origin.
fn closestOnTriangle(corners: mat3x3f) -> ClosestPoint {
  let a = corners[0];
  let b = corners[1];
  let c = corners[2];
  let face = cross(b - a, c - a);
  let areas = vec3f(dot(cross(b, c - b), face), dot(cross(c, a - c), face), dot(cross(a, b - a), face));
  let unit = face * inverseSqrt(max(dot(face, face), 1e-36));
  // The normal of a degenerate triangle is only rounding error.
  let hasArea = dot(face, face) > 1e-12 * dot(b - a, b - a) * dot(c - a, c - a);
  if (hasArea && all(areas > vec3f())) {
    let height = -dot(a, unit);
    return ClosestPoint(select(unit, -unit, height < 0.0), abs(height), areas / (areas.x + areas.y + areas.z));
  }
  let t = vec3f(closestOnSegment(a, b), closestOnSegment(b, c), closestOnSegment(c, a));
  let candidates = mat3x3f(1.0 - t.x, t.x, 0.0, 0.0, 1.0 - t.y, t.y, t.z, 0.0, 1.0 - t.z);
  let points = corners * candidates;
  let distances = vec3f(length(points[0]), length(points[1]), length(points[2]));
  let isFirst = distances.x <= min(distances.y, distances.z);
  let isSecond = distances.y <= distances.z;
  let weights = select(select(candidates[2], candidates[1], isSecond), candidates[0], isFirst);
  // Computing this again from the weights could round differently, and a point on an edge would get no unit normal.
  let point = select(select(points[2], points[1], isSecond), points[0], isFirst);
  let distance = min(distances.x, min(distances.y, distances.z));
  return ClosestPoint(select(unit, point / -distance, distance > 1e-12), distance, weights);
}

// How far along two segments their closest points lie, from 0 to 1. The first starts at the origin, the second at b.
fn closestOnSegments(alongA: vec3f, b: vec3f, alongB: vec3f) -> vec2f {
  let across = cross(alongA, alongB);
  let onA = saturate(dot(cross(b, alongB), across) / max(dot(across, across), 1e-36));
  let onB = saturate(dot(onA * alongA - b, alongB) / max(dot(alongB, alongB), 1e-30));
  return vec2f(saturate(dot(b + onB * alongB, alongA) / max(dot(alongA, alongA), 1e-30)), onB);
}

// Whether a segment passes through a triangle, by the signs of five volumes.
fn segmentIntersects(start: vec3f, end: vec3f, corners: mat3x3f) -> bool {
  let t = relativeTo(corners, start);
  let sides = (end - start) * mat3x3f(cross(t[0], t[1]), cross(t[1], t[2]), cross(t[2], t[0]));
  let face = cross(t[1] - t[0], t[2] - t[0]);
  let isAcross = (dot(face, t[0]) > 0.0) != (dot(face, corners[0] - end) > 0.0);
  return isAcross && (all(sides >= vec3f()) || all(sides <= vec3f()));
}
