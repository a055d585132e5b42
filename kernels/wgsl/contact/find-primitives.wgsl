// Starts each point's contacts from the ground, boxes, spheres and cylinders.
//#include primitives nearest each-particle

// In spacings, beyond what the step brings: as far as a fluid feels a wall.
const REACH = 2.0;

fn visit(p: u32) {
  nearest = array(NO_CONTACT, NO_CONTACT, NO_CONTACT);
  let position = places[p].position;
  let velocity = motions[p].velocity;
  for (var s = 0u; s < params.colliderCount; s++) {
    let separation = separationFrom(solids[s], position);
    let surfaceVelocity = surfaceVelocityOf(solids[s], position, separation);
    if (separation.distance < REACH * params.spacing + params.dt * length(velocity - surfaceVelocity)) {
      offer(p, solids[s], separation.normal, separation.distance, surfaceVelocity);
    }
  }
  keepNearest(p);
}
