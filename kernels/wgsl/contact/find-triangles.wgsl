// Adds the contacts with mesh colliders. A triangle has no inside: it pushes towards whichever side the point is on.
//#include triangles nearest each-particle

// A surface that rises from a contact's plane no faster than this, for its distance, is that same surface curving.
const GENTLE = 0.3;

var<private> reach: f32;

// A lower bound, from the slab and the ball around the box.
fn distanceTo(node: Node, position: vec3f) -> f32 {
  let height = dot(node.normal, position);
  let fromCentre = position - 0.5 * (node.low + node.high);
  let aside = length(fromCentre - dot(fromCentre, node.normal) * node.normal) - 0.5 * distance(node.low, node.high);
  let bySlab = length(vec2f(height - clamp(height, node.bottom, node.top), max(aside, 0.0)));
  return max(bySlab, distance(position, clamp(position, node.low, node.high)));
}

// False if all its triangles would be hidden by a contact that is held, or would be farther than all that are.
fn mayMatter(at: u32, position: vec3f) -> bool {
  let node = nodeAt(at);
  let least = distanceTo(node, position);
  let farthest = vec3f(farthestAlong(node, heldNormals[0]), farthestAlong(node, heldNormals[1]), farthestAlong(node, heldNormals[2]));
  let rises = farthest - position * heldNormals + heldDistances;
  let allowed = FLUSH * params.spacing + GENTLE * max(least - node.travel - heldDistances, vec3f());
  let isBeyond = heldDistances <= vec3f(least);
  return least <= reach && !all(isBeyond) && !any(isBeyond & (rises < allowed));
}

fn meet(p: u32, position: vec3f, triangle: Triangle) {
  let near = nearestOn(cornersOf(triangle, position));
  let slot = slotFor(near.normal, near.distance);
  if (slot < CONTACT_SLOTS) {
    setContact(p, slot, solids[triangle.owner], near.normal, near.distance, velocitiesOf(triangle) * near.weights);
  }
}

fn visit(p: u32) {
  let motion = motions[p];
  if (motion.inverseMass > 0.0) {
    for (var slot = 0u; hasContact(p, slot); slot++) {
      hold(slot, contacts[inPage(p)][slot].normal, contacts[inPage(p)][slot].distance);
    }
    reach = TRIANGLE_REACH * params.spacing + params.dt * length(motion.velocity);
    searchAlong(p, places[p].position, motion.velocity, TRIANGLE_REACH * params.spacing);
    closeRanks(p);
  }
}
