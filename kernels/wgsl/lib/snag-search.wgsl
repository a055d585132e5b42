// Finding the triangles near an edge or a face of cloth. The stage that includes this defines `meet`.
//#include snag triangles solids

var<private> corners: mat3x3f;
// Whatever lies farther cannot become this snag.
var<private> bound: f32;

// By the gap along the line from the node's centre, which is a lower bound on the distance.
fn mayMatter(at: u32, position: vec3f) -> bool {
  let node = nodeAt(at);
  let centre = 0.5 * (node.low + node.high);
  let near = nearestOn(corners - mat3x3f(centre, centre, centre));
  return dot(centre, -near.normal) + near.distance - farthestAlong(node, -near.normal) < bound;
}

// How far along two segments their nearest points lie. The first starts at the origin.
fn nearestShares(alongA: vec3f, b: vec3f, alongB: vec3f) -> vec2f {
  let across = cross(alongA, alongB);
  let onA = saturate(dot(cross(b, alongB), across) / max(dot(across, across), 1e-36));
  let onB = saturate(dot(onA * alongA - b, alongB) / max(dot(alongB, alongB), 1e-30));
  return vec2f(saturate(dot(b + onB * alongB, alongA) / max(dot(alongA, alongA), 1e-30)), onB);
}

// It stays above zero, so that a triangle which the cloth passes through is still met.
fn tightenBound(s: u32) {
  bound = clamp(snags[s].distance - FLUSH * params.spacing, 1e-6 * params.spacing, bound);
}

fn searchAround(s: u32) {
  corners = clothCorners(snags[s].corners);
  let velocities = clothVelocities(snags[s].corners);
  let speed = max(length(velocities[0]), max(length(velocities[1]), length(velocities[2])));
  let reach = SNAG_REACH * params.spacing + params.dt * speed;
  bound = min(reach + nodeAt(0u).travel, snags[s].distance);
  let low = min(corners[0], min(corners[1], corners[2]));
  let high = max(corners[0], max(corners[1], corners[2]));
  searchWithin(s, corners * vec3f(1.0 / 3.0), low - reach, high + reach);
}
