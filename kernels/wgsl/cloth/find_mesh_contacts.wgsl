// Adds the mesh colliders to the elements' contacts: their edges meet the cloth's edges, and their vertices its faces.

import constants::{MAX_SHAPES, WORKGROUP_SIZE};
import package::lib::cloth::element_contact::{
  ElementContact, gapToNode, isEdge, isInReach, searchReach, startWalkAround, tightenedBound,
};
import package::lib::contact::bvh::{descendToLeaf, loadNode, nextNode, Triangle};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::shape::Shape;
import package::lib::math::triangle::{closestOnSegments, closestOnTriangle, relativeTo, segmentIntersects};
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(3) var<storage, read> points: array<Point>;
@group(0) @binding(4) var<storage, read> motions: array<Motion>;
@group(0) @binding(5) var bvh: texture_2d_array<u32>;
@group(0) @binding(6) var<storage, read> triangles: array<Triangle>;
@group(0) @binding(7) var<storage, read> surfacePoints: array<Point>;
@group(0) @binding(8) var<storage, read> surfaceMotions: array<Motion>;

@group(0) @binding(9) var<storage, read_write> elementContacts: array<ElementContact>;
@group(0) @binding(10) var<storage, read_write> isPierced: array<atomic<u32>>;

// The element that a thread works on, relative to its first corner.
struct Element {
  corners: mat3x3f,
  velocities: mat4x3f,
  nearest: ElementContact,
  // Whether a triangle passes through it.
  isPierced: bool,
}

fn offerContact(element: ptr<function, Element>, weights: vec3f, normal: vec3f, distance: f32, velocity: vec3f, friction: f32) {
  let contact = ElementContact((*element).nearest.vertices, vec4f(weights, 0.0), normal, distance, velocity, friction, vec3f(), 0.0);
  if (distance < (*element).nearest.distance && isInReach(contact, (*element).velocities, params)) {
    (*element).nearest = contact;
  }
}

fn testTriangle(element: ptr<function, Element>, origin: vec3f, triangle: Triangle) {
  let c = triangle.corners;
  let others = relativeTo(mat3x3f(surfacePoints[c.x].position, surfacePoints[c.y].position, surfacePoints[c.z].position), origin);
  let velocities = mat3x3f(surfaceMotions[c.x].velocity, surfaceMotions[c.y].velocity, surfaceMotions[c.z].velocity);
  let friction = shapes[triangle.shape].friction;
  let own = (*element).corners;
  let isOnEdge = isEdge((*element).nearest.vertices);
  for (var k = 0; k < 3; k++) {
    let next = (k + 1) % 3;
    if (isOnEdge) {
      let along = closestOnSegments(own[1], others[k], others[next] - others[k]);
      let gap = along.x * own[1] - mix(others[k], others[next], along.y);
      if (along.x > 0.0 && along.x < 1.0 && length(gap) > 1e-12) {
        let velocity = mix(velocities[k], velocities[next], along.y);
        offerContact(element, vec3f(1.0 - along.x, along.x, 0.0), normalize(gap), length(gap), velocity, friction);
      }
    } else {
      (*element).isPierced |= segmentIntersects(others[k], others[next], own);
      let near = closestOnTriangle(relativeTo(own, others[k]));
      if (all(near.weights > vec3f())) {
        offerContact(element, near.weights, -near.normal, near.distance, velocities[k], friction);
      }
    }
  }
  (*element).isPierced |= isOnEdge && segmentIntersects(vec3f(), own[1], others);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let e = range.first + thread.x;
  if (e >= range.end) {
    return;
  }
  let v = elementContacts[e].vertices;
  let corners = mat3x3f(points[v.x].position, points[v.y].position, points[v.z].position);
  let velocities = mat4x3f(motions[v.x].velocity, motions[v.y].velocity, motions[v.z].velocity, motions[v.w].velocity);
  var element = Element(relativeTo(corners, corners[0]), velocities, elementContacts[e], false);

  let reach = searchReach(velocities, params);
  var bound = min(reach + loadNode(bvh, 0u).maxDisplacement, element.nearest.distance);
  var walk = startWalkAround(bvh, corners, reach);
  while (walk.hasNode) {
    let leaf = descendToLeaf(bvh, &walk);
    for (var t = leaf.first; t < leaf.end; t++) {
      testTriangle(&element, corners[0], triangles[t]);
      bound = tightenedBound(bound, element.nearest.distance, params);
    }
    loop {
      nextNode(&walk);
      if (!walk.hasNode || gapToNode(loadNode(bvh, walk.node), corners) < bound) {
        break;
      }
    }
  }
  elementContacts[e] = element.nearest;
  for (var corner = 0; corner < 3 && element.isPierced; corner++) {
    atomicStore(&isPierced[v[corner]], 1u);
  }
}
