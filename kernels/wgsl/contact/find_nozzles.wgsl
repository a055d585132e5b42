// A nozzle carries the particles that are still in it, and so holds up a thread or pushes into a pile. Its force is
// limited, so one that is blocked stalls and builds no pressure. To the iterations it is a contact that has adhesion
// and no normal. It takes the first slot, so that the colliders are solved after it and win.

import constants::{CONTACT_SLOTS, WORKGROUP_SIZE};
import package::lib::contact::contact::{Contact, Contacts};
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::nozzle::{Nozzle, nozzleIndex};
import package::lib::points::particle::loadParticle;
import package::lib::points::point::Motion;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(4) var<storage, read> nozzles: array<Nozzle>;
@group(0) @binding(5) var<storage, read> motions: array<Motion>;

@group(0) @binding(6) var<storage, read_write> contacts: array<Contacts>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || loadParticle(sortedParticles, p).nozzleTime <= 0.0 || motions[p].inverseMass == 0.0) {
    return;
  }
  let inPage = thread.x;
  // If all three slots hold colliders, the farthest is dropped.
  var kept = vec2u(0u, 1u);
  if (contacts[inPage].count == CONTACT_SLOTS) {
    let distances = vec3f(contacts[inPage].slots[0].distance, contacts[inPage].slots[1].distance, contacts[inPage].slots[2].distance);
    kept = select(kept, vec2u(select(0u, 1u, distances.x > distances.y), 2u), max(distances.x, distances.y) > distances.z);
  }
  contacts[inPage].slots[2] = contacts[inPage].slots[kept.y];
  contacts[inPage].slots[1] = contacts[inPage].slots[kept.x];
  contacts[inPage].count = min(contacts[inPage].count + 1u, CONTACT_SLOTS);

  let particle = loadParticle(sortedParticles, p);
  let nozzle = nozzles[nozzleIndex(particle.material, clock, params)];
  let velocity = select(nozzle.velocityField * vec4f(particle.position, 1.0), particle.velocity, nozzle.keepsVelocity != 0u);
  // Beyond the kernel's reach, so that a fluid does not take it for a wall.
  let distance = 2.0 / params.inverseSupport;
  contacts[inPage].slots[0] = Contact(vec3f(), distance, vec3f(), 0.0, velocity, nozzle.maxVelocityChange);
}
