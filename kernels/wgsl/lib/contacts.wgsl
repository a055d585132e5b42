// Each point's contacts with colliders. The first empty slot ends them, so a point in the open costs one read.
//#include contact each-particle

@group(0) @binding(22) var<storage, read_write> contacts: array<array<Contact, CONTACT_SLOTS>>;

fn hasContact(p: u32, slot: u32) -> bool {
  return slot < CONTACT_SLOTS && contacts[inPage(p)][slot].distance < NO_CONTACT;
}
