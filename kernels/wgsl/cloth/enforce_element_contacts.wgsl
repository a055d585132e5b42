// After the iterations, the cloth's own tension must not drag an element through what it has met. This gives each of its
// vertices the whole missing velocity as a correction, and average_corrections.wgsl applies the mean at each vertex.

import constants::WORKGROUP_SIZE;
import package::lib::cloth::corrections::{Correction, fixedPointVelocity, fixedPointWeight};
import package::lib::cloth::element_contact::ElementContact;
import package::lib::contact::contact::{minNormalSpeed, NO_CONTACT};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::Motion;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<storage, read> motions: array<Motion>;
@group(0) @binding(3) var<storage, read> elementContacts: array<ElementContact>;

@group(0) @binding(4) var<storage, read_write> corrections: array<Correction>;

// The fraction of its radius that nothing may enter. It is wider than a point's CCD margin, as the mean falls a little short.
const ELEMENT_MARGIN = 0.6;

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
  let velocities = mat4x3f(motions[v.x].velocity, motions[v.y].velocity, motions[v.z].velocity, motions[v.w].velocity);
  let speed = dot(velocities * contact.weights - contact.surfaceVelocity, contact.normal);
  let missing = minNormalSpeed(contact.distance, ELEMENT_MARGIN * contact.radius, params) - speed;
  let isFree = sign(vec4f(motions[v.x].inverseMass, motions[v.y].inverseMass, motions[v.z].inverseMass, motions[v.w].inverseMass));
  let weights = contact.weights * isFree;
  // Two edges go half the way each.
  let change = missing * contact.normal / max(dot(abs(weights), vec4f(1.0)), 1.0);
  for (var corner = 0; corner < 4 && missing > 0.0; corner++) {
    addCorrection(v[corner], weights[corner] * change);
    atomicAdd(&corrections[v[corner]].weight, fixedPointWeight(abs(weights[corner])));
  }
}
