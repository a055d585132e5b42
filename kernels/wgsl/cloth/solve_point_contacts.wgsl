// One Jacobi update of the point-triangle contacts, with Coulomb friction and mass splitting (Tonge et al. 2012).
// The point and the cloth receive equal and opposite impulses, which move_points.wgsl and move_vertices.wgsl apply.

import constants::{CLOTH_CONTACT_SLOTS, WORKGROUP_SIZE};
import package::lib::cloth::corrections::{Correction, fixedPointVelocity, WEIGHT_UNITS};
import package::lib::cloth::point_contact::ClothContacts;
import package::lib::contact::contact::{Contacts, coulombResponse, minNormalSpeed, NO_CONTACT};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<storage, read> points: array<Point>;
@group(0) @binding(3) var<storage, read> motions: array<Motion>;
@group(0) @binding(4) var<storage, read> contacts: array<Contacts>;
@group(0) @binding(5) var<storage, read> surfaceMotions: array<Motion>;

@group(0) @binding(6) var<storage, read_write> clothContacts: array<ClothContacts>;
@group(0) @binding(7) var<storage, read_write> corrections: array<Correction>;

// Cloth is far lighter than what lies on it, so a few iterations pass on only part of the weight. Removing this
// fraction of the penetration in each step passes on the rest.
const DEPENETRATION = 0.5;

fn splitInverseMass(v: u32) -> f32 {
  return surfaceMotions[v].inverseMass * (f32(atomicLoad(&corrections[v].weight)) / WEIGHT_UNITS);
}

fn addCorrection(v: u32, change: vec3f) {
  let units = fixedPointVelocity(change, params);
  atomicAdd(&corrections[v].velocityChange[0], units.x);
  atomicAdd(&corrections[v].velocityChange[1], units.y);
  atomicAdd(&corrections[v].velocityChange[2], units.z);
}

// Whether the cloth lies between the point and a collider. Pushing them apart could then only squirt it out sideways.
fn isOnCollider(inPage: u32, normal: vec3f) -> bool {
  var isOn = false;
  for (var slot = 0u; slot < contacts[inPage].count; slot++) {
    let contact = contacts[inPage].slots[slot];
    isOn |= contact.distance < params.spacing && dot(contact.normal, normal) > 0.0;
  }
  return isOn;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let own = motions[p];
  var change = vec3f();
  for (var slot = 0u; slot < CLOTH_CONTACT_SLOTS; slot++) {
    if (clothContacts[thread.x].slots[slot].distance == NO_CONTACT) {
      continue;
    }
    let contact = clothContacts[thread.x].slots[slot];
    var relative = own.velocity + change;
    var inverseMass = own.inverseMass;
    if (params.isCloth != 0u) {
      inverseMass = splitInverseMass(p);
    }
    for (var corner = 0; corner < 3; corner++) {
      relative -= contact.weights[corner] * surfaceMotions[contact.corners[corner]].velocity;
      inverseMass += contact.weights[corner] * splitInverseMass(contact.corners[corner]);
    }
    if (inverseMass == 0.0) {
      continue;
    }
    let gap = contact.distance - points[p].radius;
    var minSpeed = minNormalSpeed(contact.distance, points[p].radius, params);
    if (gap < 0.0 && !isOnCollider(thread.x, contact.normal)) {
      minSpeed = -DEPENETRATION * gap / params.dt;
    }
    let free = relative - inverseMass * contact.impulse;
    let impulse = coulombResponse(free, contact.normal, minSpeed, contact.friction, 0.0, 0.0) / inverseMass;
    clothContacts[thread.x].slots[slot].impulse = impulse;
    change += own.inverseMass * (impulse - contact.impulse);
    for (var corner = 0; corner < 3; corner++) {
      let v = contact.corners[corner];
      addCorrection(v, contact.weights[corner] * surfaceMotions[v].inverseMass * (contact.impulse - impulse));
    }
  }
  clothContacts[thread.x].velocityChange = change;
}
