// The second half of a Jacobi pass (Yu et al. 2024, eq. 18): each particle collects its neighbours' impulses.
// Where no other stage has to come between, it goes on to do the work of contact/collide.wgsl, which saves a dispatch.

import constants::{GATHER_COLLIDES, WORKGROUP_SIZE};
import package::lib::contact::contact::{Contacts, solveContact};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::{Motion, storeMotion};
import package::lib::points::sample::loadSample;
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::impulses::impulseFrom;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var neighbours: texture_2d_array<u32>;
@group(0) @binding(3) var sampleTexture: texture_2d<f32>;
@group(0) @binding(4) var impulseTexture: texture_2d_array<u32>;

@group(0) @binding(5) var<storage, read_write> contacts: array<Contacts>;
@group(0) @binding(6) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(7) var motionTexture: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let sample = loadSample(sampleTexture, p);
  var impulse = vec3f();
  let count = neighbourCount(neighbours, p);
  for (var k = 0u; k < count; k++) {
    impulse += impulseFrom(impulseTexture, neighbourAt(neighbours, p, k), sample, params);
  }
  var motion = motions[p];
  motion.velocity += motion.inverseMass * sample.volume * impulse;
  if (GATHER_COLLIDES) {
    let contactCount = select(0u, contacts[thread.x].count, motion.inverseMass > 0.0);
    for (var slot = 0u; slot < contactCount; slot++) {
      let contact = contacts[thread.x].slots[slot];
      let free = motion.velocity - contact.velocityChange;
      let change = solveContact(contact, free, 0.5 * params.spacing, contacts[thread.x].radius, params);
      contacts[thread.x].slots[slot].velocityChange = change;
      motion.velocity = free + change;
    }
  }
  motions[p] = motion;
  storeMotion(motionTexture, p, motion);
}
