// Mesh colliders have the last word on the velocity of any point that could reach one in this step.
//#include guard contacts each-particle

fn mayBeOwn() -> bool {
  return false;
}

fn visit(p: u32) {
  let motion = motions[p];
  var clearance = TRIANGLE_REACH * params.spacing;
  for (var slot = 0u; hasContact(p, slot); slot++) {
    clearance = min(clearance, contacts[inPage(p)][slot].distance);
  }
  let closing = params.dt * length(motion.velocity) + nodeAt(0u).travel;
  if (motion.inverseMass > 0.0 && closing + SKIN * radiusOf(places[p]) >= clearance) {
    if (!guard(p) && params.isCloth == 0u && nodeAt(0u).travel > 0.0) {
      contacts[inPage(p)][0].distance = NO_ROOM;
    }
  }
}
