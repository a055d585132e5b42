// Primitives have the last word on the final velocity, whatever the iterations left: no point enters their skin.
//#include primitives contact set-motion each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;

fn visit(p: u32) {
  let place = places[p];
  var motion = motions[p];
  let skin = SKIN * radiusOf(place);
  for (var s = 0u; s < params.colliderCount && motion.inverseMass > 0.0; s++) {
    let separation = separationFrom(solids[s], place.position);
    let speed = dot(motion.velocity - surfaceVelocityOf(solids[s], place.position, separation), separation.normal);
    motion.velocity += max(lowestNormalSpeed(separation.distance, skin) - speed, 0.0) * separation.normal;
  }
  setMotion(p, motion);
}
