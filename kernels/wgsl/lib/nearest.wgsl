// Keeps a point's nearest contacts, which take part in the iterations. The guards then enforce all the others.
//#include contacts solids

@group(0) @binding(20) var<storage, read> places: array<Place>;
@group(0) @binding(21) var<storage, read> motions: array<Motion>;

// The planes of the point's slots. The rest of each contact is in `contacts`.
var<private> heldNormals: mat3x3f;
var<private> heldDistances = vec3f(NO_CONTACT);

fn hold(slot: u32, normal: vec3f, distance: f32) {
  let isChosen = vec3u(0u, 1u, 2u) == vec3u(slot);
  heldNormals = mat3x3f(
    select(heldNormals[0], normal, isChosen.x),
    select(heldNormals[1], normal, isChosen.y),
    select(heldNormals[2], normal, isChosen.z),
  );
  heldDistances = select(heldDistances, vec3f(distance), isChosen);
}

// The slot that a contact takes, or CONTACT_SLOTS if it adds nothing. This is `hides`, for all three at once.
fn slotFor(normal: vec3f, distance: f32) -> u32 {
  let cosines = normal * heldNormals;
  let flush = vec3f(FLUSH * params.spacing);
  let offered = vec3f(distance);
  if (any((heldDistances <= offered) & (heldDistances - offered * cosines < flush))) {
    return CONTACT_SLOTS;
  }
  let isHidden = (offered <= heldDistances) & (offered - heldDistances * cosines < flush);
  heldDistances = select(heldDistances, vec3f(NO_CONTACT), isHidden);
  let farthest = max(heldDistances.x, max(heldDistances.y, heldDistances.z));
  let slot = select(select(2u, 1u, heldDistances.y >= farthest), 0u, heldDistances.x >= farthest);
  return select(CONTACT_SLOTS, slot, distance < farthest);
}

fn setContact(p: u32, slot: u32, solid: Solid, normal: vec3f, distance: f32, surfaceVelocity: vec3f) {
  let isTouching = distance < radiusOf(places[p]) + 0.25 * params.spacing;
  let force = f32(isTouching) * solid.stickiness * params.spacing * params.spacing;
  let adhesion = force * params.dt * motions[p].inverseMass;
  contacts[inPage(p)][slot] = Contact(normal, distance, vec3f(), solid.friction, surfaceVelocity, adhesion);
  hold(slot, normal, distance);
}

// Moves the contacts up into any empty slots, and marks their end.
fn closeRanks(p: u32) {
  var count = u32(heldDistances.x < NO_CONTACT);
  for (var slot = 1u; slot < CONTACT_SLOTS; slot++) {
    if (heldDistances[slot] < NO_CONTACT) {
      if (count < slot) {
        contacts[inPage(p)][count] = contacts[inPage(p)][slot];
      }
      count++;
    }
  }
  if (count < CONTACT_SLOTS) {
    contacts[inPage(p)][count].distance = NO_CONTACT;
  }
}
