// Adds the contacts with mesh colliders. A triangle has no inside: it pushes towards whichever side the point is on.
//#include triangles nearest each-particle

// In spacings. Far enough for a fluid to feel the wall.
const REACH = 1.2;

fn meet(p: u32, triangle: Triangle) {
  let near = nearestOn(cornersOf(triangle, places[p].position));
  offer(p, solids[triangle.owner], near.normal, near.distance, velocitiesOf(triangle) * near.weights);
}

fn visit(p: u32) {
  if (motions[p].inverseMass > 0.0) {
    nearest = array(NO_CONTACT, NO_CONTACT, NO_CONTACT);
    for (var slot = 0u; hasContact(p, slot); slot++) {
      nearest[slot] = contacts[inPage(p)][slot];
    }
    searchAlong(p, places[p].position, motions[p].velocity, REACH * params.spacing);
    keepNearest(p);
  }
}
