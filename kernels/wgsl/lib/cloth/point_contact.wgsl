// Point-triangle contacts with cloth. The point is a particle, or one of the cloth's own vertices.

import constants::CLOTH_CONTACT_SLOTS;

struct ClothContact {
  corners: vec3u,
  friction: f32,
  // Barycentric.
  weights: vec3f,
  // NO_CONTACT in an empty slot.
  distance: f32,
  normal: vec3f,
  // What this contact has applied to the point so far in the step.
  impulse: vec3f,
}

struct ClothContacts {
  slots: array<ClothContact, CLOTH_CONTACT_SLOTS>,
  // Of the point itself, in this pass.
  velocityChange: vec3f,
}
