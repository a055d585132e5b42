// Finds each point's nearest triangles of cloth. The points are particles, or the cloth's own vertices.

import constants::{CLOTH_CONTACT_SLOTS, MAX_SHAPES, WORKGROUP_SIZE};
import package::lib::cloth::corrections::{Correction, fixedPointWeight};
import package::lib::cloth::point_contact::{ClothContact, ClothContacts};
import package::lib::contact::bvh::{descendToLeaf, nextNode, startWalkAlong, Triangle};
import package::lib::contact::contact::{NO_CONTACT, occludes};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::shape::Shape;
import package::lib::math::triangle::{closestOnTriangle, relativeTo};
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(3) var<storage, read> points: array<Point>;
@group(0) @binding(4) var<storage, read> motions: array<Motion>;
@group(0) @binding(5) var bvh: texture_2d_array<u32>;
@group(0) @binding(6) var<storage, read> triangles: array<Triangle>;
@group(0) @binding(7) var<storage, read> surfacePoints: array<Point>;
@group(0) @binding(8) var<storage, read> surfaceMotions: array<Motion>;

@group(0) @binding(9) var<storage, read_write> clothContacts: array<ClothContacts>;
@group(0) @binding(10) var<storage, read_write> corrections: array<Correction>;

// How far to search, in contact radii. It is short, since even an idle contact takes part of a vertex's mass from the
// others by mass splitting.
const REACH = 1.5;

var<private> found: array<ClothContact, CLOTH_CONTACT_SLOTS>;

fn cornersOf(c: vec3u) -> mat3x3f {
  return mat3x3f(surfacePoints[c.x].position, surfacePoints[c.y].position, surfacePoints[c.z].position);
}

fn velocitiesOf(c: vec3u) -> mat3x3f {
  return mat3x3f(surfaceMotions[c.x].velocity, surfaceMotions[c.y].velocity, surfaceMotions[c.z].velocity);
}

// Keeps the contact with a triangle if it is among the nearest, and not occluded.
fn offerTriangle(p: u32, position: vec3f, triangle: Triangle) {
  let near = closestOnTriangle(relativeTo(cornersOf(triangle.corners), position));
  let closing = dot(velocitiesOf(triangle.corners) * near.weights - motions[p].velocity, near.normal);
  if (near.distance > REACH * (points[p].radius + max(closing, 0.0) * params.dt)) {
    return;
  }
  let plane = vec4f(near.normal, near.distance);
  var farthest = 0u;
  for (var slot = 0u; slot < CLOTH_CONTACT_SLOTS; slot++) {
    let held = vec4f(found[slot].normal, found[slot].distance);
    if (occludes(held, plane, params)) {
      return;
    }
    if (occludes(plane, held, params)) {
      found[slot].distance = NO_CONTACT;
    }
    if (found[slot].distance > found[farthest].distance) {
      farthest = slot;
    }
  }
  if (near.distance < found[farthest].distance) {
    let friction = shapes[triangle.shape].friction;
    found[farthest] = ClothContact(triangle.corners, friction, near.weights, near.distance, near.normal, vec3f());
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  for (var slot = 0u; slot < CLOTH_CONTACT_SLOTS; slot++) {
    found[slot].distance = NO_CONTACT;
  }
  let point = points[p];
  var walk = startWalkAlong(bvh, point.position, params.dt * motions[p].velocity, REACH * point.radius);
  while (walk.hasNode && point.radius > 0.0) {
    let leaf = descendToLeaf(bvh, &walk);
    for (var t = leaf.first; t < leaf.end; t++) {
      let triangle = triangles[t];
      if (params.isCloth == 0u || all(triangle.corners != vec3u(p))) {
        offerTriangle(p, point.position, triangle);
      }
    }
    nextNode(&walk);
  }
  for (var slot = 0u; slot < CLOTH_CONTACT_SLOTS; slot++) {
    let contact = found[slot];
    // One at a time: Chromium 114 miscompiles a store of the whole array.
    clothContacts[thread.x].slots[slot] = contact;
    for (var corner = 0; corner < 3 && contact.distance < NO_CONTACT; corner++) {
      let weight = fixedPointWeight(contact.weights[corner]);
      atomicAdd(&corrections[contact.corners[corner]].weight, weight);
      if (params.isCloth != 0u) {
        atomicAdd(&corrections[p].weight, weight);
      }
    }
  }
}
