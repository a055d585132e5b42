// What the contact stages share. A point is a particle or a cloth vertex.

// The distance in an empty slot.
const NO_CONTACT = 1e30f;
// The distance in the first slot of a particle that colliders have left no room.
const NO_ROOM = -1e30f;
// In spacings, how near a triangle must be to become a contact. Far enough for a fluid to feel the wall, and for
// both of two neighbours to find a wall that lies between them.
const TRIANGLE_REACH = 1.35;
// The share of the contact radius that no point may ever enter.
const SKIN = 0.2;
// How fast a point that lies too deep returns to its radius, in relaxation rates: slow enough to add no visible energy.
const RECOVERY_RATE = 0.32;
// In spacings. Samples start this far inside their radius, and easing them off a tank's walls raises its level by a
// share of its depth. So in material deeper than SHALLOW that goes more slowly.
const SAMPLE_OVERLAP = 0.11;
const SHALLOW = 8.0;

// Particles rest on a collider as the spheres that are drawn.
fn radiusOf(place: Place) -> f32 {
  return select(0.5 * params.spacing, place.volume, params.isCloth != 0u);
}

// The normal velocity, relative to the surface, at which the point would just touch by the end of the step.
fn lowestNormalSpeed(distance: f32, radius: f32) -> f32 {
  let gap = distance - radius;
  let slowing = select(1.0, SHALLOW / max(depthInSpacings(), SHALLOW), gap > -SAMPLE_OVERLAP * params.spacing);
  let recovery = select(slowing * RECOVERY_RATE * params.relaxationRate, 0.0, params.isSettling != 0u);
  return -gap * select(1.0 / params.dt, min(recovery, 1.0 / params.dt), gap < 0.0);
}

// The push that stops `free`, a relative velocity, from going below `lowest`, projected onto the Coulomb cone.
// Adhesion moves the cone's tip into tension, and `grip` is the friction that it has with no push.
fn coulombPush(free: vec3f, normal: vec3f, lowest: f32, friction: f32, adhesion: f32, grip: f32) -> vec3f {
  let normalSpeed = dot(free, normal);
  let lift = max(lowest - normalSpeed, -adhesion);
  return lift * normal - capLength(free - normalSpeed * normal, friction * max(lift, 0.0) + grip);
}

// In spacings, how far in front of a plane still counts as on it.
const FLUSH = 0.02;

// A contact whose point lies on or behind the plane of a nearer one adds nothing, and would trip a sliding particle
// at every edge of a mesh.
fn hides(near: vec4f, far: vec4f) -> bool {
  return near.w <= far.w && near.w - far.w * dot(near.xyz, far.xyz) < FLUSH * params.spacing;
}
