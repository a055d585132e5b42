// The nearest colliders take part in the iterations, with friction. smooth.wgsl then enforces all of them.
//#include colliders each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;
@group(0) @binding(11) var<storage, read_write> contacts: array<array<Contact, CONTACT_SLOTS>>;

fn visit(p: u32) {
  let none = Contact(vec3f(), -1e30, vec3f(), 0.0);
  var nearest = array(none, none, none);
  for (var c = 0u; c < params.colliderCount; c++) {
    let separation = separationFrom(colliders[c], places[p].position);
    var contact = Contact(separation.normal, lowestNormalSpeed(separation.distance), vec3f(), colliders[c].friction);
    for (var slot = 0u; slot < CONTACT_SLOTS; slot++) {
      let held = nearest[slot];
      if (contact.lowestSpeed > held.lowestSpeed) {
        nearest[slot] = contact;
        contact = held;
      }
    }
  }
  contacts[p] = nearest;
}
