//#include collide set-motion each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;

fn visit(p: u32) {
  setMotion(p, collided(p, places[p], motions[p]));
}
