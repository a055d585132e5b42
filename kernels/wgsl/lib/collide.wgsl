// Contact with Coulomb friction. Each contact's whole push so far is projected onto the friction cone, so a later
// iteration can take back what an earlier one overdid, and friction does not grow with the iteration count.
//#include pinch

// Pinched cloth presses back on both surfaces, as if it could cross this many times its overlap in a step.
const PINCH_STIFFNESS = 50.0;

fn collided(p: u32, place: Place, motion: Motion) -> Motion {
  var velocity = motion.velocity;
  let radius = clamp(0.5 * pinchOf(p).gap, 0.0, radiusOf(place));
  let clamping = f32(params.isCloth) * PINCH_STIFFNESS * (radiusOf(place) - radius) / params.dt;
  for (var slot = 0u; motion.inverseMass > 0.0 && hasContact(p, slot); slot++) {
    let contact = contacts[inPage(p)][slot];
    let free = velocity - contact.push;
    let lowest = lowestNormalSpeed(contact.distance, radius);
    let grip = contact.adhesion + select(0.0, contact.friction * clamping, contact.distance < radiusOf(place));
    let push = coulombPush(free - contact.surfaceVelocity, contact.normal, lowest, contact.friction, contact.adhesion, grip);
    contacts[inPage(p)][slot].push = push;
    velocity = free + push;
  }
  return Motion(velocity, motion.inverseMass);
}
