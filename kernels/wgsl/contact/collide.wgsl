// Contact with Coulomb friction. Each contact's whole push so far is projected onto the friction cone, so a later
// iteration can take back what an earlier one overdid, and friction does not grow with the iteration count.
//#include contact each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;
@group(0) @binding(11) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(12) var<storage, read_write> contacts: array<array<Contact, CONTACT_SLOTS>>;

fn visit(p: u32) {
  var velocity = motions[p].velocity;
  for (var slot = 0u; slot < CONTACT_SLOTS; slot++) {
    if (contacts[p][slot].distance < NO_CONTACT.distance && motions[p].inverseMass > 0.0) {
      let contact = contacts[p][slot];
      let free = velocity - contact.push;
      let lowest = lowestNormalSpeed(contact.distance, radiusOf(places[p]));
      let push = coulombPush(free - contact.surfaceVelocity, contact.normal, lowest, contact.friction, contact.adhesion);
      contacts[p][slot].push = push;
      velocity = free + push;
    }
  }
  motions[p].velocity = velocity;
}
