// Starts each point's contacts from the ground, boxes, spheres and cylinders.
//#include primitives nearest each-particle

// In spacings, beyond what the step brings: as far as a fluid feels a wall.
const REACH = 2.0;

fn visit(p: u32) {
  let position = places[p].position;
  let velocity = motions[p].velocity;
  for (var s = 0u; s < params.colliderCount; s++) {
    let separation = separationFrom(solids[s], position);
    let surfaceVelocity = surfaceVelocityOf(solids[s], position, separation);
    if (separation.distance < REACH * params.spacing + params.dt * length(velocity - surfaceVelocity)) {
      let slot = slotFor(separation.normal, separation.distance);
      if (slot < CONTACT_SLOTS) {
        setContact(p, slot, solids[s], separation.normal, separation.distance, surfaceVelocity);
      }
    }
  }
  closeRanks(p);
}
