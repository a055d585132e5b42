// One Jacobi update of the elements' contacts, with Coulomb friction and mass splitting (Tonge et al. 2012).
// move_vertices.wgsl applies it.

import constants::WORKGROUP_SIZE;
import package::lib::cloth::corrections::{Correction, fixedPointVelocity, WEIGHT_UNITS};
import package::lib::cloth::element_contact::ElementContact;
import package::lib::contact::contact::{coulombResponse, minNormalSpeed, NO_CONTACT};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::Motion;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<storage, read> motions: array<Motion>;

@group(0) @binding(3) var<storage, read_write> elementContacts: array<ElementContact>;
@group(0) @binding(4) var<storage, read_write> corrections: array<Correction>;

// Beside a pinned vertex, a contact could be resolved only by flinging the free one. So its inverse mass counts as at
// least this fraction of the largest among its vertices.
const MIN_LEVERAGE = 0.1;

fn weightAt(v: u32) -> f32 {
  return f32(atomicLoad(&corrections[v].weight)) / WEIGHT_UNITS;
}

fn addCorrection(v: u32, change: vec3f) {
  let units = fixedPointVelocity(change, params);
  atomicAdd(&corrections[v].velocityChange[0], units.x);
  atomicAdd(&corrections[v].velocityChange[1], units.y);
  atomicAdd(&corrections[v].velocityChange[2], units.z);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let e = range.first + thread.x;
  if (e >= range.end || elementContacts[e].distance == NO_CONTACT) {
    return;
  }
  let contact = elementContacts[e];
  let v = contact.vertices;
  let w = vec4f(motions[v.x].inverseMass, motions[v.y].inverseMass, motions[v.z].inverseMass, motions[v.w].inverseMass);
  let splits = vec4f(weightAt(v.x), weightAt(v.y), weightAt(v.z), weightAt(v.w));
  let inverseMass = max(dot(abs(contact.weights), w * splits), MIN_LEVERAGE * max(max(w.x, w.y), max(w.z, w.w)));
  if (inverseMass == 0.0) {
    return;
  }
  let velocities = mat4x3f(motions[v.x].velocity, motions[v.y].velocity, motions[v.z].velocity, motions[v.w].velocity);
  let free = velocities * contact.weights - contact.surfaceVelocity - inverseMass * contact.impulse;
  let minSpeed = minNormalSpeed(contact.distance, contact.radius, params);
  let unpinned = saturate(dot(abs(contact.weights), sign(w)));
  let impulse = coulombResponse(free, contact.normal, min(minSpeed, unpinned * minSpeed), contact.friction, 0.0, 0.0) / inverseMass;
  elementContacts[e].impulse = impulse;
  for (var corner = 0; corner < 4; corner++) {
    addCorrection(v[corner], contact.weights[corner] * w[corner] * (impulse - contact.impulse));
  }
}
