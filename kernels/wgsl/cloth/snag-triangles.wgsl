// Adds the mesh colliders to the snags: their edges meet the cloth's edges, and their vertices its faces.
//#include snag triangles solids

var<private> corners: mat3x3f;
// Whatever lies farther cannot become this snag.
var<private> bound: f32;
var<private> isPierced: bool;

// By the gap along the line from the node's centre, which is a lower bound on the distance.
fn mayMatter(at: u32, position: vec3f) -> bool {
  let node = nodeAt(at);
  let centre = 0.5 * (node.low + node.high);
  let near = nearestOn(corners - mat3x3f(centre, centre, centre));
  return !isPierced && dot(centre, -near.normal) + near.distance - farthestAlong(node, -near.normal) < bound;
}

// How far along two segments their nearest points lie (Ericson 2005, section 5.1.9).
fn nearestShares(a: vec3f, alongA: vec3f, b: vec3f, alongB: vec3f) -> vec2f {
  let across = cross(alongA, alongB);
  let onA = saturate(dot(cross(b - a, alongB), across) / max(dot(across, across), 1e-36));
  let onB = saturate(dot(a + onA * alongA - b, alongB) / max(dot(alongB, alongB), 1e-30));
  return vec2f(saturate(dot(b + onB * alongB - a, alongA) / max(dot(alongA, alongA), 1e-30)), onB);
}

// Whether a segment passes through a triangle, by the signs of five volumes.
fn pierces(start: vec3f, end: vec3f, triangle: mat3x3f) -> bool {
  let t = triangle - mat3x3f(start, start, start);
  let sides = (end - start) * mat3x3f(cross(t[0], t[1]), cross(t[1], t[2]), cross(t[2], t[0]));
  let face = cross(t[1] - t[0], t[2] - t[0]);
  let isAcross = (dot(face, t[0]) > 0.0) != (dot(face, triangle[0] - end) > 0.0);
  return isAcross && (all(sides >= vec3f()) || all(sides <= vec3f()));
}

fn meet(s: u32, position: vec3f, triangle: Triangle) {
  let points = cornersOf(triangle, corners[0]);
  let own = corners - mat3x3f(corners[0], corners[0], corners[0]);
  let velocities = velocitiesOf(triangle);
  let friction = solids[triangle.owner].friction;
  for (var k = 0; k < 3; k++) {
    let next = (k + 1) % 3;
    if (isEdge(snags[s].corners)) {
      let shares = nearestShares(vec3f(), own[1], points[k], points[next] - points[k]);
      let gap = shares.x * own[1] - mix(points[k], points[next], shares.y);
      if (shares.x > 0.0 && shares.x < 1.0 && length(gap) > 1e-12) {
        let velocity = mix(velocities[k], velocities[next], shares.y);
        offer(s, vec3f(1.0 - shares.x, shares.x, 0.0), normalize(gap), length(gap), velocity, friction);
      }
    } else {
      isPierced |= pierces(points[k], points[next], own);
      let near = nearestOn(own - mat3x3f(points[k], points[k], points[k]));
      if (all(near.weights > vec3f())) {
        offer(s, near.weights, -near.normal, near.distance, velocities[k], friction);
      }
    }
  }
  isPierced |= isEdge(snags[s].corners) && pierces(vec3f(), own[1], points);
  bound = clamp(snags[s].distance - FLUSH * params.spacing, 1e-6 * params.spacing, bound);
}

fn visit(s: u32) {
  corners = clothCorners(snags[s].corners);
  let velocities = clothVelocities(snags[s].corners);
  let speed = max(length(velocities[0]), max(length(velocities[1]), length(velocities[2])));
  let reach = SNAG_REACH * params.spacing + params.dt * speed;
  bound = min(reach + nodeAt(0u).travel, snags[s].distance);
  let low = min(corners[0], min(corners[1], corners[2]));
  let high = max(corners[0], max(corners[1], corners[2]));
  searchWithin(s, corners * vec3f(1.0 / 3.0), low - reach, high + reach);
  if (isPierced) {
    markPierced(s);
  }
}
