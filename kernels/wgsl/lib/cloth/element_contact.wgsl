// Contacts of cloth's elements: its edges and faces. Its vertices alone would let a wire, a spike or another edge pass
// between them. Every element has one for its nearest collider, and every edge another for its nearest edge of cloth.

import package::lib::contact::bvh::{BvhNode, BvhWalk, nodeSupport, startWalk};
import package::lib::contact::contact::COPLANAR;
import package::lib::frame::params::Params;
import package::lib::math::triangle::{closestOnTriangle, relativeTo};

struct ElementContact {
  // A face lists its corners, and an edge its ends, repeating the last to make four. An edge that has met another edge
  // of cloth lists the ends of both.
  vertices: vec4u,
  // Barycentric, and negative for the other edge.
  weights: vec4f,
  // Away from what it has met.
  normal: vec3f,
  // NO_CONTACT if it has met nothing.
  distance: f32,
  surfaceVelocity: vec3f,
  friction: f32,
  // What this contact has applied so far in the step.
  impulse: vec3f,
  radius: f32,
}

// How far to search beyond the predicted motion, in spacings, since the iterations may still change the velocities.
const ELEMENT_REACH = 0.8;

fn isEdge(vertices: vec4u) -> bool {
  return vertices.y == vertices.z;
}

// Whether a contact is near enough to matter in this step. `velocities` are those of its vertices.
fn isInReach(contact: ElementContact, velocities: mat4x3f, params: Params) -> bool {
  let closing = max(dot(contact.surfaceVelocity - velocities * contact.weights, contact.normal), 0.0);
  return contact.distance < ELEMENT_REACH * params.spacing + params.dt * closing;
}

// How far around an element to look for triangles.
fn searchReach(velocities: mat4x3f, params: Params) -> f32 {
  let speed = max(length(velocities[0]), max(length(velocities[1]), length(velocities[2])));
  return ELEMENT_REACH * params.spacing + params.dt * speed;
}

fn startWalkAround(bvh: texture_2d_array<u32>, corners: mat3x3f, reach: f32) -> BvhWalk {
  let low = min(corners[0], min(corners[1], corners[2]));
  let high = max(corners[0], max(corners[1], corners[2]));
  return startWalk(bvh, corners * vec3f(1.0 / 3.0), low - reach, high + reach);
}

// A lower bound on the distance from an element to a node's triangles: the gap along the line from the node's centre.
fn gapToNode(node: BvhNode, corners: mat3x3f) -> f32 {
  let centre = 0.5 * (node.low + node.high);
  let near = closestOnTriangle(relativeTo(corners, centre));
  return dot(centre, -near.normal) + near.distance - nodeSupport(node, -near.normal);
}

// The gap beyond which a node cannot improve on a contact at this distance. It stays above zero, so that a triangle
// which the cloth passes through is still found.
fn tightenedBound(bound: f32, distance: f32, params: Params) -> f32 {
  return clamp(distance - COPLANAR * params.spacing, 1e-6 * params.spacing, bound);
}
