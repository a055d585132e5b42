// Keeps a point's nearest contacts, which take part in the iterations. The guards then enforce all the others.
//#include contacts solids

@group(0) @binding(20) var<storage, read> places: array<Place>;
@group(0) @binding(21) var<storage, read> motions: array<Motion>;

var<private> nearest: array<Contact, CONTACT_SLOTS>;

fn offer(p: u32, solid: Solid, normal: vec3f, distance: f32, surfaceVelocity: vec3f) {
  let plane = vec4f(normal, distance);
  var farthest = 0u;
  for (var slot = 0u; slot < CONTACT_SLOTS; slot++) {
    let held = vec4f(nearest[slot].normal, nearest[slot].distance);
    if (hides(held, plane)) {
      return;
    }
    if (hides(plane, held)) {
      nearest[slot] = NO_CONTACT;
    }
    if (nearest[slot].distance > nearest[farthest].distance) {
      farthest = slot;
    }
  }
  if (distance < nearest[farthest].distance) {
    let isTouching = distance < radiusOf(places[p]) + 0.25 * params.spacing;
    let force = f32(isTouching) * solid.stickiness * params.spacing * params.spacing;
    let adhesion = force * params.dt * motions[p].inverseMass;
    nearest[farthest] = Contact(normal, distance, vec3f(), solid.friction, surfaceVelocity, adhesion);
  }
}

fn keepNearest(p: u32) {
  var count = 0u;
  for (var slot = 0u; slot < CONTACT_SLOTS; slot++) {
    if (nearest[slot].distance < NO_CONTACT.distance) {
      contacts[inPage(p)][count] = nearest[slot];
      count++;
    }
  }
  if (count < CONTACT_SLOTS) {
    contacts[inPage(p)][count].distance = NO_CONTACT.distance;
  }
}
