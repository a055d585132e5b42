// Gives each element's contact its radius, and counts it at its vertices for mass splitting (Tonge et al. 2012).
// Cloth that starts through a collider has no correct side to be kept on. So the element contacts around the intersection
// are dropped, which leaves only the vertices' contacts. Otherwise the rim would chatter.

import constants::WORKGROUP_SIZE;
import package::lib::cloth::corrections::{Correction, fixedPointWeight};
import package::lib::cloth::element_contact::ElementContact;
import package::lib::contact::contact::NO_CONTACT;
import package::lib::frame::range::Range;
import package::lib::points::point::Point;

@group(0) @binding(0) var<uniform> range: Range;
@group(0) @binding(1) var<storage, read> points: array<Point>;
@group(0) @binding(2) var<storage, read> isPierced: array<u32>;

@group(0) @binding(3) var<storage, read_write> elementContacts: array<ElementContact>;
@group(0) @binding(4) var<storage, read_write> corrections: array<Correction>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let e = range.first + thread.x;
  if (e >= range.end || elementContacts[e].distance == NO_CONTACT) {
    return;
  }
  let v = elementContacts[e].vertices;
  if ((isPierced[v.x] | isPierced[v.y] | isPierced[v.z] | isPierced[v.w]) != 0u) {
    elementContacts[e].distance = NO_CONTACT;
    return;
  }
  let weights = abs(elementContacts[e].weights);
  let radii = vec4f(points[v.x].radius, points[v.y].radius, points[v.z].radius, points[v.w].radius);
  elementContacts[e].radius = dot(weights, radii) / dot(weights, vec4f(1.0));
  for (var corner = 0; corner < 4; corner++) {
    atomicAdd(&corrections[v[corner]].weight, fixedPointWeight(weights[corner]));
  }
}
