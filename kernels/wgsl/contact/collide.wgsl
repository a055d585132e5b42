// One Gauss-Seidel pass over each point's contacts with colliders, with Coulomb friction.

import constants::WORKGROUP_SIZE;
import package::lib::contact::contact::{Contacts, solveContact};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::{Motion, Point, storeMotion};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<storage, read> points: array<Point>;

@group(0) @binding(3) var<storage, read_write> contacts: array<Contacts>;
@group(0) @binding(4) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(5) var motionTexture: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  var motion = motions[p];
  let count = select(0u, contacts[thread.x].count, motion.inverseMass > 0.0);
  for (var slot = 0u; slot < count; slot++) {
    let contact = contacts[thread.x].slots[slot];
    let free = motion.velocity - contact.velocityChange;
    let change = solveContact(contact, free, points[p].radius, contacts[thread.x].radius, params);
    contacts[thread.x].slots[slot].velocityChange = change;
    motion.velocity = free + change;
  }
  motions[p] = motion;
  storeMotion(motionTexture, p, motion);
}
