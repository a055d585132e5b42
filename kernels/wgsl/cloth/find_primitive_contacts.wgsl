// Starts each element's contact from the boxes, spheres and cylinders. They are convex, so the distance has one minimum
// on an edge or a face (Macklin et al. 2020, section 3). Where that is at a vertex, the vertex has its own contact.

import constants::{GROUND, MAX_SHAPES, WORKGROUP_SIZE};
import package::lib::cloth::element_contact::{ElementContact, isEdge, isInReach};
import package::lib::contact::contact::NO_CONTACT;
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex};
import package::lib::kinematic::shape::{distanceToPrimitive, Shape, SignedDistance, supportPoint, surfaceVelocityOf};
import package::lib::math::triangle::{closestOnTriangle, relativeTo};
import package::lib::math::vector::directionOf;
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(4) var<storage, read> poses: array<Pose>;
@group(0) @binding(5) var<storage, read> points: array<Point>;
@group(0) @binding(6) var<storage, read> motions: array<Motion>;

@group(0) @binding(7) var<storage, read_write> elementContacts: array<ElementContact>;
@group(0) @binding(8) var<storage, read_write> isPierced: array<atomic<u32>>;

const BISECTIONS = 9;

fn cornersOf(v: vec3u) -> mat3x3f {
  return mat3x3f(points[v.x].position, points[v.y].position, points[v.z].position);
}

fn velocitiesOf(v: vec4u) -> mat4x3f {
  return mat4x3f(motions[v.x].velocity, motions[v.y].velocity, motions[v.z].velocity, motions[v.w].velocity);
}

// Keeps a contact at these barycentric weights if it is in reach, and the nearest so far.
fn offerContact(e: u32, shape: Shape, pose: Pose, weights: vec3f, position: vec3f, closest: SignedDistance) {
  let vertices = elementContacts[e].vertices;
  if (closest.distance > 0.0) {
    let velocity = surfaceVelocityOf(pose, position, closest);
    let contact = ElementContact(vertices, vec4f(weights, 0.0), closest.normal, closest.distance, velocity, shape.friction, vec3f(), 0.0);
    if (contact.distance < elementContacts[e].distance && isInReach(contact, velocitiesOf(vertices), params)) {
      elementContacts[e] = contact;
    }
  } else if (isEdge(vertices)) {
    atomicStore(&isPierced[vertices.x], 1u);
    atomicStore(&isPierced[vertices.y], 1u);
  }
}

// How fast the distance grows along the edge from a to b, at the fraction t.
fn slopeAt(t: f32, kind: u32, pose: Pose, a: vec3f, b: vec3f) -> f32 {
  return dot(distanceToPrimitive(kind, pose, mix(a, b, t)).normal, b - a);
}

fn testEdge(e: u32, shape: Shape, pose: Pose, a: vec3f, b: vec3f) {
  if (slopeAt(0.0, shape.kind, pose, a, b) >= 0.0 || slopeAt(1.0, shape.kind, pose, a, b) <= 0.0) {
    return;
  }
  var t = 0.5;
  var stride = 0.25;
  for (var round = 0; round < BISECTIONS; round++) {
    t -= stride * sign(slopeAt(t, shape.kind, pose, a, b));
    stride *= 0.5;
  }
  let position = mix(a, b, t);
  offerContact(e, shape, pose, vec3f(1.0 - t, t, 0.0), position, distanceToPrimitive(shape.kind, pose, position));
}

fn testFace(e: u32, shape: Shape, pose: Pose, corners: mat3x3f) {
  let face = directionOf(cross(corners[1] - corners[0], corners[2] - corners[0]));
  let normal = select(face, -face, dot(face, corners[0] - pose.localToWorld[3]) < 0.0);
  let tip = supportPoint(shape.kind, pose, normal);
  let near = closestOnTriangle(relativeTo(corners, tip));
  if (all(near.weights > vec3f())) {
    offerContact(e, shape, pose, near.weights, corners * near.weights, SignedDistance(normal, dot(corners[0] - tip, normal)));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let e = range.first + thread.x;
  if (e >= range.end) {
    return;
  }
  elementContacts[e].distance = NO_CONTACT;
  let vertices = elementContacts[e].vertices;
  let corners = cornersOf(vertices.xyz);
  for (var s = 0u; s < params.primitiveCount; s++) {
    if (shapes[s].kind == GROUND) {
      continue;
    }
    let pose = poses[poseIndex(shapes[s].pose, clock, params)];
    if (isEdge(vertices)) {
      testEdge(e, shapes[s], pose, corners[0], corners[1]);
    } else {
      testFace(e, shapes[s], pose, corners);
    }
  }
}
