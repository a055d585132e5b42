// Starts each point's contacts from the ground, boxes, spheres and cylinders.
//#include primitives nearest each-particle

fn visit(p: u32) {
  nearest = array(NO_CONTACT, NO_CONTACT, NO_CONTACT);
  let position = places[p].position;
  for (var s = 0u; s < params.colliderCount; s++) {
    let separation = separationFrom(solids[s], position);
    offer(p, solids[s], separation.normal, separation.distance, surfaceVelocityOf(solids[s], position, separation));
  }
  contacts[p] = nearest;
}
