// Contact with Coulomb friction. Each contact's whole push so far is projected onto the friction cone, so a later
// iteration can take back what an earlier one overdid, and friction does not grow with the iteration count.
//#include contacts

fn collided(p: u32, place: Place, motion: Motion) -> Motion {
  var velocity = motion.velocity;
  for (var slot = 0u; motion.inverseMass > 0.0 && hasContact(p, slot); slot++) {
    let contact = contacts[inPage(p)][slot];
    let free = velocity - contact.push;
    let lowest = lowestNormalSpeed(contact.distance, radiusOf(place));
    let push = coulombPush(free - contact.surfaceVelocity, contact.normal, lowest, contact.friction, contact.adhesion);
    contacts[inPage(p)][slot].push = push;
    velocity = free + push;
  }
  return Motion(velocity, motion.inverseMass);
}
