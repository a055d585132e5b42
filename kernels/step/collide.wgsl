// Contact with Coulomb friction. Each contact's whole push so far is projected onto the friction cone, so a later
// iteration can take back what an earlier one overdid, and friction does not grow with the iteration count.
//#include tensor strain each-particle

@group(0) @binding(10) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(11) var<storage, read_write> contacts: array<array<Contact, CONTACT_SLOTS>>;

fn visit(p: u32) {
  var velocity = motions[p].velocity;
  for (var slot = 0u; slot < min(CONTACT_SLOTS, params.colliderCount); slot++) {
    let contact = contacts[p][slot];
    let free = velocity - contact.push;
    let normalSpeed = dot(free, contact.normal);
    let lift = max(contact.lowestSpeed - normalSpeed, 0.0);
    let push = lift * contact.normal - capLength(free - normalSpeed * contact.normal, contact.friction * lift);
    contacts[p][slot].push = push;
    velocity = free + push;
  }
  motions[p].velocity = velocity;
}
