// A point between two surfaces that face each other. If it kept its radius from both it would be shot out sideways, so
// it only has to stay midway. A particle whose gap then closes altogether is crushed.

import package::lib::contact::contact::Contact;
import package::lib::frame::params::Params;

// The cosine between two normals that face each other. A wider wedge lets a point out at under twice its closing speed.
const FACING_COSINE = -0.8;
// In spacings: just wider than the margins that CCD keeps on both sides.
const CRUSHING_GAP = 0.3;
// In spacings a step. Slower than this is rounding error in the velocities of surfaces that move as one.
const MIN_CLOSING = 1e-5;

struct Pinch {
  // At the end of the step, or NO_CONTACT.
  gap: f32,
  // By how much the step narrows it.
  closing: f32,
}

// The narrower of a pinch and the one between these contacts, if they face each other.
fn narrowerPinch(pinch: Pinch, a: Contact, b: Contact, dt: f32) -> Pinch {
  let closing = 0.5 * dt * dot(a.surfaceVelocity - b.surfaceVelocity, a.normal - b.normal);
  let gap = a.distance + b.distance - max(closing, 0.0);
  if (dot(a.normal, b.normal) < FACING_COSINE && gap < pinch.gap) {
    return Pinch(gap, closing);
  }
  return pinch;
}

fn isClosingShut(pinch: Pinch, params: Params) -> bool {
  return pinch.gap < CRUSHING_GAP * params.spacing && pinch.closing > MIN_CLOSING * params.spacing;
}
