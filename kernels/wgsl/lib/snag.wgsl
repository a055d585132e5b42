// Contacts of cloth's edges and faces. Its vertices alone would let a wire, a spike or another edge pass between them.
//#include contact each-in-span

// Every edge and every face has one for its nearest collider, and every edge another for its nearest edge of cloth.
struct Snag {
  // An edge names its second end twice, unless it has met another, whose ends then follow.
  corners: vec4u,
  // Barycentric, and negative for the other edge.
  weights: vec4f,
  // From what it has met.
  normal: vec3f,
  distance: f32,
  surfaceVelocity: vec3f,
  friction: f32,
  // Given so far.
  impulse: vec3f,
  radius: f32,
}

// In spacings, beyond what the predicted velocities bring: the iterations may yet turn them.
const SNAG_REACH = 0.8;

@group(0) @binding(20) var<storage, read> places: array<Place>;
@group(0) @binding(21) var<storage, read> motions: array<Motion>;
@group(0) @binding(22) var<storage, read_write> snags: array<Snag>;
@group(0) @binding(23) var<storage, read_write> pierced: array<atomic<u32>>;

fn isEdge(corners: vec4u) -> bool {
  return corners.y == corners.z;
}

fn clothCorners(c: vec4u) -> mat3x3f {
  return mat3x3f(places[c.x].position, places[c.y].position, places[c.z].position);
}

fn clothVelocities(c: vec4u) -> mat4x3f {
  return mat4x3f(motions[c.x].velocity, motions[c.y].velocity, motions[c.z].velocity, motions[c.w].velocity);
}

fn clothInverseMasses(c: vec4u) -> vec4f {
  return vec4f(motions[c.x].inverseMass, motions[c.y].inverseMass, motions[c.z].inverseMass, motions[c.w].inverseMass);
}

// Cloth that starts through a collider has no right side to be kept on. Around the hole it is left to its vertices,
// or the rim would chatter.
fn markPierced(s: u32) {
  for (var corner = 0; corner < 3; corner++) {
    atomicStore(&pierced[snags[s].corners[corner]], 1u);
  }
}

// Takes a contact if it is in reach, and the nearest so far.
fn offer(s: u32, c: vec4u, weights: vec4f, normal: vec3f, distance: f32, surfaceVelocity: vec3f, friction: f32) {
  let closing = max(dot(surfaceVelocity - clothVelocities(c) * weights, normal), 0.0);
  if (distance < min(snags[s].distance, SNAG_REACH * params.spacing + params.dt * closing)) {
    let radii = vec4f(radiusOf(places[c.x]), radiusOf(places[c.y]), radiusOf(places[c.z]), radiusOf(places[c.w]));
    let radius = dot(abs(weights), radii) / dot(abs(weights), vec4f(1.0));
    snags[s] = Snag(c, weights, normal, distance, surfaceVelocity, friction, vec3f(), radius);
  }
}
