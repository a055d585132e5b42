// Among three colliders, or after a jump, the guards can fail with no two surfaces facing each other. A particle that
// would then end the step through a collider is crushed too.
//#include primitives crush state each-particle

fn isForcedInside(position: vec3f, velocity: vec3f) -> bool {
  var isInside = false;
  for (var s = 0u; s < params.colliderCount; s++) {
    let separation = separationFrom(solids[s], position);
    let speed = dot(velocity - surfaceVelocityOf(solids[s], position, separation), separation.normal);
    isInside |= separation.distance + params.dt * speed < 0.0;
  }
  return isInside;
}

fn visit(p: u32) {
  if (motions[p].inverseMass == 0.0 || !hasContact(p, 0u)) {
    return;
  }
  // A newborn may start its first step just behind a surface.
  let isInside = particleAt(p).life == ALIVE && isForcedInside(places[p].position, motions[p].velocity);
  if (isInside || contacts[inPage(p)][0].distance <= NO_ROOM) {
    crush(p);
  }
}
