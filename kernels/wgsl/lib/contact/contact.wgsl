// A point's contacts with colliders. A point is a particle or a cloth vertex.

import constants::CONTACT_SLOTS;
import package::lib::frame::params::{depthInSpacings, Params};
import package::lib::math::vector::capLength;

struct Contact {
  normal: vec3f,
  distance: f32,
  // The change of velocity that this contact has made so far in the step.
  velocityChange: vec3f,
  friction: f32,
  surfaceVelocity: vec3f,
  // The largest change of velocity by which it can hold on.
  adhesion: f32,
}

// The nearest few, which take part in the iterations. CCD then enforces all the others.
struct Contacts {
  count: u32,
  // The distance that the point keeps from them. It is less than its radius if it is pinched between two.
  radius: f32,
  // Set if colliders have left the particle no room.
  isCrushed: u32,
  slots: array<Contact, CONTACT_SLOTS>,
}

// The distance of a contact that does not exist.
const NO_CONTACT = 1e30f;
// In spacings, how near a triangle must be to become a contact. Far enough for a fluid's density to count the wall,
// and for both of two neighbours to find a wall that lies between them.
const TRIANGLE_REACH = 1.35;
// The fraction of a point's radius within which CCD lets no surface come.
const CCD_MARGIN = 0.2;
// In spacings, how far in front of a plane still counts as on it.
const COPLANAR = 0.02;
// How fast penetration is removed, as a multiple of `params.relaxationRate`. It is too slow to add visible energy.
const RECOVERY_RATE = 0.32;
// In spacings. Samples start this far inside their radius, and easing them off a tank's walls raises its level in
// proportion to its depth. So in material deeper than SHALLOW_DEPTH spacings that goes more slowly.
const SAMPLE_OVERLAP = 0.11;
const SHALLOW_DEPTH = 8.0;
// Pinched cloth presses back on both surfaces, as if it could cross this many times its overlap in a step.
const PINCH_STIFFNESS = 50.0;

// The normal velocity, relative to the surface, at which the point would just touch by the end of the step.
fn minNormalSpeed(distance: f32, radius: f32, params: Params) -> f32 {
  let gap = distance - radius;
  let slowing = select(1.0, SHALLOW_DEPTH / max(depthInSpacings(params), SHALLOW_DEPTH), gap > -SAMPLE_OVERLAP * params.spacing);
  let recovery = select(slowing * RECOVERY_RATE * params.relaxationRate, 0.0, params.isSettling != 0u);
  return -gap * select(1.0 / params.dt, min(recovery, 1.0 / params.dt), gap < 0.0);
}

// The change that keeps the normal part of a relative velocity above `minSpeed`, projected onto the Coulomb cone.
// Adhesion moves the cone's tip into tension, and `cohesion` is the friction that it has with no normal force.
fn coulombResponse(relative: vec3f, normal: vec3f, minSpeed: f32, friction: f32, adhesion: f32, cohesion: f32) -> vec3f {
  let normalSpeed = dot(relative, normal);
  let lift = max(minSpeed - normalSpeed, -adhesion);
  return lift * normal - capLength(relative - normalSpeed * normal, friction * max(lift, 0.0) + cohesion);
}

// A contact's next `velocityChange`, for a point whose velocity without it is `free`. The whole change so far is
// projected onto the cone, so a later iteration can take back what an earlier one overdid, and friction does not grow
// with the number of iterations.
fn solveContact(contact: Contact, free: vec3f, fullRadius: f32, pinchedRadius: f32, params: Params) -> vec3f {
  let clamping = f32(params.isCloth) * PINCH_STIFFNESS * (fullRadius - pinchedRadius) / params.dt;
  let cohesion = contact.adhesion + select(0.0, contact.friction * clamping, contact.distance < fullRadius);
  let minSpeed = minNormalSpeed(contact.distance, pinchedRadius, params);
  return coulombResponse(free - contact.surfaceVelocity, contact.normal, minSpeed, contact.friction, contact.adhesion, cohesion);
}

// For planes given as a normal and a distance. A contact whose point lies on or behind the plane of a nearer one adds
// nothing, and would trip a sliding particle at every edge of a mesh.
fn occludes(near: vec4f, far: vec4f, params: Params) -> bool {
  return near.w <= far.w && near.w - far.w * dot(near.xyz, far.xyz) < COPLANAR * params.spacing;
}
