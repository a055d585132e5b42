// Takes a particle that has no room left out of the step, before the guards would force it through a collider.
// One that is squeezed hard slides more freely, so that it can get out before then.
//#include pinch overpressure state crush each-particle

fn visit(p: u32) {
  if (motions[p].inverseMass > 0.0 && isClosingShut(pinchOf(p))) {
    crush(p);
  }
  let particle = particleAt(p);
  let share = shareWithin(FLOWING, pressureOf(particle), particle);
  for (var slot = 0u; share < 1.0 && keepsVolume(materials[particle.material]) && hasContact(p, slot); slot++) {
    contacts[inPage(p)][slot].friction *= share;
  }
}
