// Adds the mesh colliders to the snags: their edges meet the cloth's edges, and their vertices its faces.
//#include snag-search

var<private> isPierced: bool;

// Whether a segment passes through a triangle, by the signs of five volumes.
fn pierces(start: vec3f, end: vec3f, triangle: mat3x3f) -> bool {
  let t = triangle - mat3x3f(start, start, start);
  let sides = (end - start) * mat3x3f(cross(t[0], t[1]), cross(t[1], t[2]), cross(t[2], t[0]));
  let face = cross(t[1] - t[0], t[2] - t[0]);
  let isAcross = (dot(face, t[0]) > 0.0) != (dot(face, triangle[0] - end) > 0.0);
  return isAcross && (all(sides >= vec3f()) || all(sides <= vec3f()));
}

fn meet(s: u32, position: vec3f, triangle: Triangle) {
  let c = snags[s].corners;
  let points = cornersOf(triangle, corners[0]);
  let own = corners - mat3x3f(corners[0], corners[0], corners[0]);
  let velocities = velocitiesOf(triangle);
  let friction = solids[triangle.owner].friction;
  for (var k = 0; k < 3; k++) {
    let next = (k + 1) % 3;
    if (isEdge(c)) {
      let shares = nearestShares(own[1], points[k], points[next] - points[k]);
      let gap = shares.x * own[1] - mix(points[k], points[next], shares.y);
      if (shares.x > 0.0 && shares.x < 1.0 && length(gap) > 1e-12) {
        let velocity = mix(velocities[k], velocities[next], shares.y);
        offer(s, c, vec4f(1.0 - shares.x, shares.x, 0.0, 0.0), normalize(gap), length(gap), velocity, friction);
      }
    } else {
      isPierced |= pierces(points[k], points[next], own);
      let near = nearestOn(own - mat3x3f(points[k], points[k], points[k]));
      if (all(near.weights > vec3f())) {
        offer(s, c, vec4f(near.weights, 0.0), -near.normal, near.distance, velocities[k], friction);
      }
    }
  }
  isPierced |= isEdge(c) && pierces(vec3f(), own[1], points);
  tightenBound(s);
}

fn visit(s: u32) {
  searchAround(s);
  if (isPierced) {
    markPierced(s);
  }
}
