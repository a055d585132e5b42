// Primitives have the last word on the final velocity, whatever the iterations left.
//#include primitives contact set-motion each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;

fn visit(p: u32) {
  let place = places[p];
  var motion = motions[p];
  let radius = radiusOf(place);
  for (var s = 0u; s < params.colliderCount && motion.inverseMass > 0.0; s++) {
    let separation = separationFrom(solids[s], place.position);
    let speed = dot(motion.velocity - surfaceVelocityOf(solids[s], place.position, separation), separation.normal);
    let lowest = max(lowestNormalSpeed(separation.distance, radius), -separation.distance / params.dt);
    motion.velocity += max(lowest - speed, 0.0) * separation.normal;
  }
  setMotion(p, motion);
}
