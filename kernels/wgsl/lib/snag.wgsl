// Contacts of cloth's edges and faces with colliders. Its vertices alone would let a wire or a spike pass between them.
//#include contact each-in-span

// One for every edge and every face, with its nearest collider. An edge names its second end twice.
struct Snag {
  corners: vec3u,
  friction: f32,
  weights: vec3f,
  distance: f32,
  // From the collider towards the cloth.
  normal: vec3f,
  radius: f32,
  surfaceVelocity: vec3f,
  // Given to the cloth so far.
  impulse: vec3f,
}

// In spacings, beyond what the predicted velocities bring: the iterations may yet turn them.
const SNAG_REACH = 0.8;

@group(0) @binding(20) var<storage, read> places: array<Place>;
@group(0) @binding(21) var<storage, read> motions: array<Motion>;
@group(0) @binding(22) var<storage, read_write> snags: array<Snag>;
@group(0) @binding(23) var<storage, read_write> pierced: array<u32>;

fn isEdge(corners: vec3u) -> bool {
  return corners.y == corners.z;
}

fn clothCorners(corners: vec3u) -> mat3x3f {
  return mat3x3f(places[corners.x].position, places[corners.y].position, places[corners.z].position);
}

fn clothVelocities(corners: vec3u) -> mat3x3f {
  return mat3x3f(motions[corners.x].velocity, motions[corners.y].velocity, motions[corners.z].velocity);
}

fn clothInverseMasses(corners: vec3u) -> vec3f {
  return vec3f(motions[corners.x].inverseMass, motions[corners.y].inverseMass, motions[corners.z].inverseMass);
}

// Cloth that starts through a collider has no right side to be kept on. Around the hole it is left to its vertices,
// or the rim would chatter.
fn markPierced(s: u32) {
  for (var corner = 0; corner < 3; corner++) {
    pierced[snags[s].corners[corner]] = 1u;
  }
}

// Takes a contact if it is in reach, and the nearest so far.
fn offer(s: u32, weights: vec3f, normal: vec3f, distance: f32, surfaceVelocity: vec3f, friction: f32) {
  let c = snags[s].corners;
  let closing = max(dot(surfaceVelocity - clothVelocities(c) * weights, normal), 0.0);
  if (distance < min(snags[s].distance, SNAG_REACH * params.spacing + params.dt * closing)) {
    let radius = dot(weights, vec3f(radiusOf(places[c.x]), radiusOf(places[c.y]), radiusOf(places[c.z])));
    snags[s] = Snag(c, friction, weights, distance, normal, radius, surfaceVelocity, vec3f());
  }
}
