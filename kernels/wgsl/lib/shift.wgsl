// Moves that change a particle's position and not its velocity, so that they add no energy.
//#include gradient seen-motions contacts

// In spacings. The guards do not see the shift, so it stays well inside the skin that they keep.
const LARGEST_SHIFT = 0.04;
// While settling, a solid and a fluid rearrange this many times as fast as they would against the drag.
const SOLID_REARRANGING = 2.0;
const FLUID_REARRANGING = 4.0;

// What is left of a shift that may not press into a collider.
fn clearOfContacts(p: u32, wanted: vec3f) -> vec3f {
  var shift = capLength(wanted, LARGEST_SHIFT * params.spacing);
  var isBlocked = false;
  for (var round = 0; round < 2; round++) {
    for (var slot = 0u; hasContact(p, slot); slot++) {
      let contact = contacts[inPage(p)][slot];
      let pressing = min(dot(shift, contact.normal) + max(contact.distance - 0.5 * params.spacing, 0.0), 0.0);
      shift -= pressing * contact.normal;
      // In a wedge, sliding along one side presses into the other. Near the skin, a surface may be missing from the slots.
      isBlocked |= (round > 0 && pressing < -1e-3 * params.spacing) || contact.distance < SKIN * params.spacing;
    }
  }
  return select(shift, vec3f(), isBlocked);
}

// Takes back overlaps. Material that settles also moves by the part of its velocity that is not smooth, which evens out
// its samples and leaves its shape alone.
fn shiftOf(p: u32, survey: Survey) -> vec3f {
  let isRearranging = params.isSettling != 0u && motionOf(p).inverseMass > 0.0;
  let rate = f32(isRearranging) * select(SOLID_REARRANGING, FLUID_REARRANGING, placeOf(p).volume < 0.0);
  return clearOfContacts(p, survey.shift - rate * params.dt * survey.slip / survey.crowding);
}
