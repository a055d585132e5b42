// Finding the triangles near a point. The stage that includes this defines `meet` and `mayMatter`.
//#include tree texels on-triangle

@group(0) @binding(34) var seenNodes: texture_2d_array<u32>;

fn nodeAt(at: u32) -> Node {
  let low = bitsAt(seenNodes, at, 0u);
  let high = bitsAt(seenNodes, at, 1u);
  let facing = floatsAt(seenNodes, at, 2u);
  let slab = floatsAt(seenNodes, at, 3u);
  return Node(bitcast<vec3f>(low.xyz), low.w, bitcast<vec3f>(high.xyz), high.w, facing.xyz, facing.w, slab.x, slab.y);
}

// A depth-first walk. It has four bits for each level, of the siblings that are still to be visited.
struct Walk {
  at: u32,
  waiting: vec2u,
  isGoingDown: bool,
}

fn isLeaf(at: u32) -> bool {
  return nodeAt(at).end > 0u;
}

// To the nearest of the children that overlap the box. Meeting near triangles first lets most others be passed over.
fn goDown(walk: Walk, position: vec3f, low: vec3f, high: vec3f) -> Walk {
  var overlapping = 0u;
  var nearest = 0u;
  var least = 1e30;
  for (var k = 0u; k < 4u; k++) {
    let child = nodeAt(4u * walk.at + 1u + k);
    let gap = position - clamp(position, child.low, child.high);
    if (all(low <= child.high) & all(child.low <= high)) {
      overlapping |= 1u << k;
      nearest = select(nearest, k, dot(gap, gap) < least);
      least = min(least, dot(gap, gap));
    }
  }
  let waiting = (walk.waiting << vec2u(4u)) | vec2u(overlapping & ~(1u << nearest), walk.waiting.x >> 28u);
  return Walk(4u * walk.at + 1u + nearest, waiting, overlapping != 0u);
}

// To the next node that is waiting and may matter, or to the root if there is none.
fn goOn(walk: Walk, position: vec3f) -> Walk {
  var at = walk.at;
  var waiting = walk.waiting;
  loop {
    while (at > 0u && (waiting.x & 15u) == 0u) {
      at = (at - 1u) / 4u;
      waiting = (waiting >> vec2u(4u)) | vec2u(waiting.y << 28u, 0u);
    }
    if (at == 0u) {
      break;
    }
    at = ((at - 1u) & ~3u) + 1u + countOneBits(~waiting.x & (waiting.x - 1u));
    waiting.x &= waiting.x - 1u;
    if (mayMatter(at, position)) {
      break;
    }
  }
  return Walk(at, waiting, at > 0u);
}

// Calls `meet` for the triangles that may enter the box in this step, beginning near the point.
fn searchWithin(p: u32, position: vec3f, low: vec3f, high: vec3f) {
  var walk = Walk(0u, vec2u(), all(low <= nodeAt(0u).high) && all(nodeAt(0u).low <= high));
  while (walk.isGoingDown) {
    while (walk.isGoingDown && !isLeaf(walk.at)) {
      walk = goDown(walk, position, low, high);
    }
    if (walk.isGoingDown) {
      let leaf = nodeAt(walk.at);
      for (var t = leaf.first; t < leaf.end; t++) {
        meet(p, position, triangles[t]);
      }
    }
    walk = goOn(walk, position);
  }
}

// The same for those that may come within `reach` of the point's path.
fn searchAlong(p: u32, position: vec3f, velocity: vec3f, reach: f32) {
  let destination = position + params.dt * velocity;
  searchWithin(p, position, min(position, destination) - reach, max(position, destination) + reach);
}

fn isOwnTriangle(p: u32, triangle: Triangle) -> bool {
  return any(triangle.corners == vec3u(p));
}
