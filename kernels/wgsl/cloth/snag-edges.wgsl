// Each edge's nearest edge of cloth that crosses it. Where an end is nearest, that vertex has its own touch.
//#include snag-search

fn meet(s: u32, position: vec3f, triangle: Triangle) {
  let ends = snags[s].corners.xy;
  let isShared = (triangle.corners == vec3u(ends.x)) | (triangle.corners == vec3u(ends.y));
  let points = cornersOf(triangle, corners[0]);
  let edge = corners[1] - corners[0];
  for (var k = 0; k < 3; k++) {
    let next = (k + 1) % 3;
    let shares = nearestShares(edge, points[k], points[next] - points[k]);
    let gap = shares.x * edge - mix(points[k], points[next], shares.y);
    let isInside = all(shares > vec2f(1e-3)) && all(shares < vec2f(1.0 - 1e-3));
    if (isInside && !isShared[k] && !isShared[next] && length(gap) > 1e-12) {
      let weights = vec4f(1.0 - shares.x, shares.x, shares.y - 1.0, -shares.y);
      let pair = vec4u(ends, triangle.corners[k], triangle.corners[next]);
      offer(s, pair, weights, normalize(gap), length(gap), vec3f(), solids[triangle.owner].friction);
    }
  }
  tightenBound(s);
}

fn visit(s: u32) {
  snags[s].corners = snags[s].corners.xyyy;
  snags[s].distance = NO_CONTACT;
  searchAround(s);
}
