// One Jacobi update of the point-triangle contacts with cloth, with Coulomb friction. Point and cloth receive equal
// and opposite impulses.
//#include loads contacts each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;
@group(0) @binding(11) var<storage, read> motions: array<Motion>;
@group(0) @binding(12) var<storage, read> surfaceMotions: array<Motion>;
@group(0) @binding(13) var<storage, read_write> touches: array<Touches>;

// Cloth is far lighter than what lies on it, so a few iterations pass on only part of the weight. Letting depth
// push back, by this share a step, passes on the rest.
const PUSH_BACK = 0.5;

fn splitInverseMass(v: u32) -> f32 {
  return surfaceMotions[v].inverseMass * shareOf(v);
}

// Whether the cloth lies between the point and a collider. Pushing back could then only squirt it out sideways.
fn isBacked(p: u32, normal: vec3f) -> bool {
  var backed = false;
  for (var slot = 0u; hasContact(p, slot); slot++) {
    let contact = contacts[inPage(p)][slot];
    backed |= contact.distance < params.spacing && dot(contact.normal, normal) > 0.0;
  }
  return backed;
}

fn visit(p: u32) {
  let own = motions[p];
  var change = vec3f();
  for (var slot = 0u; slot < TOUCH_SLOTS; slot++) {
    if (touches[inPage(p)].slots[slot].distance == NO_TOUCH) {
      continue;
    }
    let touch = touches[inPage(p)].slots[slot];
    var relative = own.velocity + change;
    var mobility = own.inverseMass;
    if (params.isCloth != 0u) {
      mobility = splitInverseMass(p);
    }
    for (var corner = 0; corner < 3; corner++) {
      relative -= touch.weights[corner] * surfaceMotions[touch.corners[corner]].velocity;
      mobility += touch.weights[corner] * splitInverseMass(touch.corners[corner]);
    }
    if (mobility == 0.0) {
      continue;
    }
    let gap = touch.distance - radiusOf(places[p]);
    var lowest = lowestNormalSpeed(touch.distance, radiusOf(places[p]));
    if (gap < 0.0 && !isBacked(p, touch.normal)) {
      lowest = -PUSH_BACK * gap / params.dt;
    }
    let impulse = coulombPush(relative - mobility * touch.impulse, touch.normal, lowest, touch.friction, 0.0, 0.0) / mobility;
    touches[inPage(p)].slots[slot].impulse = impulse;
    change += own.inverseMass * (impulse - touch.impulse);
    for (var corner = 0; corner < 3; corner++) {
      let v = touch.corners[corner];
      addChange(v, touch.weights[corner] * surfaceMotions[v].inverseMass * (touch.impulse - impulse));
    }
  }
  touches[inPage(p)].change = change;
}
