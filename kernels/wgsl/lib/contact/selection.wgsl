// Choosing a point's nearest contacts. Their planes are kept in registers meanwhile, so this is written for three slots.

import constants::CONTACT_SLOTS;
import package::lib::contact::bvh::{BvhNode, distanceToNode, nodeSupport};
import package::lib::contact::contact::{COPLANAR, NO_CONTACT};
import package::lib::frame::params::Params;
import package::lib::math::vector::maxOf;

struct ContactPlanes {
  normals: mat3x3f,
  // NO_CONTACT in an empty slot.
  distances: vec3f,
}

// Offers a plane. It gives the slot that the plane has taken, or CONTACT_SLOTS if it adds nothing. The tests are those
// of `occludes` in contact.wgsl, for all the slots at once.
fn offerPlane(planes: ptr<function, ContactPlanes>, normal: vec3f, distance: f32, params: Params) -> u32 {
  let normals = (*planes).normals;
  let held = (*planes).distances;
  let cosines = normal * normals;
  let tolerance = vec3f(COPLANAR * params.spacing);
  let offered = vec3f(distance);
  if (any((held <= offered) & (held - offered * cosines < tolerance))) {
    return CONTACT_SLOTS;
  }
  let left = select(held, vec3f(NO_CONTACT), (offered <= held) & (offered - held * cosines < tolerance));
  let farthest = maxOf(left);
  let farthestSlot = select(select(2u, 1u, left.y >= farthest), 0u, left.x >= farthest);
  let slot = select(CONTACT_SLOTS, farthestSlot, distance < farthest);
  let isChosen = vec3u(0u, 1u, 2u) == vec3u(slot);
  *planes = ContactPlanes(
    mat3x3f(select(normals[0], normal, isChosen.x), select(normals[1], normal, isChosen.y), select(normals[2], normal, isChosen.z)),
    select(left, offered, isChosen),
  );
  return slot;
}

// A surface that rises from a contact's plane by no more than this slope is that same surface curving.
const GENTLE_SLOPE = 0.3;

// False if all of a node's triangles would be occluded by a plane that is held, or be farther than all that are.
fn mayAddContact(node: BvhNode, planes: ContactPlanes, position: vec3f, reach: f32, params: Params) -> bool {
  let least = distanceToNode(node, position);
  let normals = planes.normals;
  let farthest = vec3f(nodeSupport(node, normals[0]), nodeSupport(node, normals[1]), nodeSupport(node, normals[2]));
  let rises = farthest - position * normals + planes.distances;
  let allowed = COPLANAR * params.spacing + GENTLE_SLOPE * max(least - node.maxDisplacement - planes.distances, vec3f());
  let isBeyond = planes.distances <= vec3f(least);
  return least <= reach && !all(isBeyond) && !any(isBeyond & (rises < allowed));
}
