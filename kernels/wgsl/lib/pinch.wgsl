// A point between two surfaces that face each other. Asked to keep its radius from both, it would be shot out like a
// pip, so it is asked only to stay midway. A particle whose gap then closes altogether is crushed.
//#include contacts

// The cosine between two normals that face each other. A wider wedge lets a point out at under twice its closing speed.
const FACING = -0.8;
// In spacings: just wider than the skins that the guards keep on both sides.
const CRUSHING_GAP = 0.3;
// In spacings a step. Slower than this is rounding in the velocities of surfaces that move as one.
const LEAST_CLOSING = 1e-5;

struct Pinch {
  // At the end of the step, or NO_CONTACT.
  gap: f32,
  // By how much the step narrows it.
  closing: f32,
}

fn pinchOf(p: u32) -> Pinch {
  var pinch = Pinch(NO_CONTACT, 0.0);
  for (var second = 1u; hasContact(p, 0u) && hasContact(p, second); second++) {
    let b = contacts[inPage(p)][second];
    for (var first = 0u; first < second; first++) {
      let a = contacts[inPage(p)][first];
      let closing = 0.5 * params.dt * dot(a.surfaceVelocity - b.surfaceVelocity, a.normal - b.normal);
      let gap = a.distance + b.distance - max(closing, 0.0);
      if (dot(a.normal, b.normal) < FACING && gap < pinch.gap) {
        pinch = Pinch(gap, closing);
      }
    }
  }
  return pinch;
}

fn isClosingShut(pinch: Pinch) -> bool {
  return pinch.gap < CRUSHING_GAP * params.spacing && pinch.closing > LEAST_CLOSING * params.spacing;
}
