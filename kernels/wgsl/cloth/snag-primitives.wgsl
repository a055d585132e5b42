// Starts each snag from the boxes, spheres and cylinders. They are convex, so the distance has one minimum on an edge
// or a face (Macklin et al. 2020, section 3). Where that is at a vertex, the vertex has its own contact.
//#include snag primitives on-triangle

const BISECTIONS = 9;

fn offerSolid(s: u32, solid: Solid, weights: vec3f, position: vec3f, separation: Separation) {
  if (separation.distance > 0.0) {
    let surfaceVelocity = surfaceVelocityOf(solid, position, separation);
    offer(s, snags[s].corners, vec4f(weights, 0.0), separation.normal, separation.distance, surfaceVelocity, solid.friction);
  } else if (isEdge(snags[s].corners)) {
    markPierced(s);
  }
}

fn snagEdge(s: u32, solid: Solid, a: vec3f, b: vec3f) {
  if (dot(separationFrom(solid, a).normal, b - a) >= 0.0 || dot(separationFrom(solid, b).normal, b - a) <= 0.0) {
    return;
  }
  var share = 0.5;
  var stride = 0.25;
  for (var round = 0; round < BISECTIONS; round++) {
    share -= stride * sign(dot(separationFrom(solid, mix(a, b, share)).normal, b - a));
    stride *= 0.5;
  }
  let position = mix(a, b, share);
  offerSolid(s, solid, vec3f(1.0 - share, share, 0.0), position, separationFrom(solid, position));
}

fn snagFace(s: u32, solid: Solid, corners: mat3x3f) {
  let centre = poses[poseIndex(solid.pose)].localToWorld[3];
  let face = directionOf(cross(corners[1] - corners[0], corners[2] - corners[0]));
  let normal = select(face, -face, dot(face, corners[0] - centre) < 0.0);
  let tip = farthestOn(solid, normal);
  let near = nearestOn(corners - mat3x3f(tip, tip, tip));
  if (all(near.weights > vec3f())) {
    offerSolid(s, solid, near.weights, corners * near.weights, Separation(normal, dot(corners[0] - tip, normal)));
  }
}

fn visit(s: u32) {
  snags[s].distance = NO_CONTACT;
  let corners = clothCorners(snags[s].corners);
  for (var k = 0u; k < params.colliderCount; k++) {
    if (solids[k].kind == GROUND) {
      continue;
    }
    if (isEdge(snags[s].corners)) {
      snagEdge(s, solids[k], corners[0], corners[1]);
    } else {
      snagFace(s, solids[k], corners);
    }
  }
}
