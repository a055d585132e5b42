// Each point's nearest triangles of cloth. The points are particles, or the cloth's own vertices.
//#include loads triangles contact solids each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;
@group(0) @binding(11) var<storage, read> motions: array<Motion>;
@group(0) @binding(12) var<storage, read_write> touches: array<Touches>;

var<private> found: array<Touch, TOUCH_SLOTS>;

fn mayMatter(at: u32, position: vec3f) -> bool {
  return true;
}

fn meet(p: u32, position: vec3f, triangle: Triangle) {
  if (params.isCloth != 0u && isOwnTriangle(p, triangle)) {
    return;
  }
  let near = nearestOn(cornersOf(triangle, position));
  let closing = dot(velocitiesOf(triangle) * near.weights - motions[p].velocity, near.normal);
  // An idle touch would still take its share of the cloth's mass from the others.
  if (near.distance > 1.5 * (radiusOf(places[p]) + max(closing, 0.0) * params.dt)) {
    return;
  }
  let plane = vec4f(near.normal, near.distance);
  var farthest = 0u;
  for (var slot = 0u; slot < TOUCH_SLOTS; slot++) {
    let held = vec4f(found[slot].normal, found[slot].distance);
    if (hides(held, plane)) {
      return;
    }
    if (hides(plane, held)) {
      found[slot].distance = NO_TOUCH;
    }
    if (found[slot].distance > found[farthest].distance) {
      farthest = slot;
    }
  }
  if (near.distance < found[farthest].distance) {
    let friction = solids[triangle.owner].friction;
    found[farthest] = Touch(triangle.corners, friction, near.weights, near.distance, near.normal, vec3f());
  }
}

fn visit(p: u32) {
  for (var slot = 0u; slot < TOUCH_SLOTS; slot++) {
    found[slot].distance = NO_TOUCH;
  }
  if (places[p].volume != 0.0) {
    searchAlong(p, places[p].position, motions[p].velocity, 1.5 * radiusOf(places[p]));
  }
  for (var slot = 0u; slot < TOUCH_SLOTS; slot++) {
    let touch = found[slot];
    // One at a time: Chromium 114 miscompiles a store of the whole array.
    touches[inPage(p)].slots[slot] = touch;
    for (var corner = 0; corner < 3 && touch.distance < NO_TOUCH; corner++) {
      addShare(touch.corners[corner], touch.weights[corner]);
      if (params.isCloth != 0u) {
        addShare(p, touch.weights[corner]);
      }
    }
  }
}
