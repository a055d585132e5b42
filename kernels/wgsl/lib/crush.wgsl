//#include contacts set-place set-motion

// Takes a particle out of the step. The update knows it from a killed one by the mark in its first contact.
fn crush(p: u32) {
  setPlace(p, Place(places[p].position, 0.0));
  setMotion(p, Motion());
  contacts[inPage(p)][0].distance = NO_ROOM;
}
