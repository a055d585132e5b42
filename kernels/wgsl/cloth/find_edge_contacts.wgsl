// Finds the nearest edge of cloth that crosses each edge. Where an end is nearest, that vertex has its own contact.

import constants::{MAX_SHAPES, WORKGROUP_SIZE};
import package::lib::cloth::element_contact::{
  ElementContact, gapToNode, isInReach, searchReach, startWalkAround, tightenedBound,
};
import package::lib::contact::bvh::{descendToLeaf, loadNode, nextNode, Triangle};
import package::lib::contact::contact::NO_CONTACT;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::shape::Shape;
import package::lib::math::triangle::{closestOnSegments, relativeTo};
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(3) var<storage, read> points: array<Point>;
@group(0) @binding(4) var<storage, read> motions: array<Motion>;
@group(0) @binding(5) var bvh: texture_2d_array<u32>;
@group(0) @binding(6) var<storage, read> triangles: array<Triangle>;

@group(0) @binding(7) var<storage, read_write> elementContacts: array<ElementContact>;

fn cornersOf(v: vec3u) -> mat3x3f {
  return mat3x3f(points[v.x].position, points[v.y].position, points[v.z].position);
}

fn velocitiesOf(v: vec4u) -> mat4x3f {
  return mat4x3f(motions[v.x].velocity, motions[v.y].velocity, motions[v.z].velocity, motions[v.w].velocity);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let e = range.first + thread.x;
  if (e >= range.end) {
    return;
  }
  let ends = elementContacts[e].vertices.xyyy;
  let corners = cornersOf(ends.xyz);
  let edge = corners[1] - corners[0];
  var nearest = ElementContact();
  nearest.vertices = ends;
  nearest.distance = NO_CONTACT;

  let reach = searchReach(velocitiesOf(ends), params);
  var bound = reach + loadNode(bvh, 0u).maxDisplacement;
  var walk = startWalkAround(bvh, corners, reach);
  while (walk.hasNode) {
    let leaf = descendToLeaf(bvh, &walk);
    for (var t = leaf.first; t < leaf.end; t++) {
      let triangle = triangles[t];
      let isShared = (triangle.corners == vec3u(ends.x)) | (triangle.corners == vec3u(ends.y));
      let others = relativeTo(cornersOf(triangle.corners), corners[0]);
      for (var k = 0; k < 3; k++) {
        let next = (k + 1) % 3;
        let along = closestOnSegments(edge, others[k], others[next] - others[k]);
        let gap = along.x * edge - mix(others[k], others[next], along.y);
        let isInside = all(along > vec2f(1e-3)) && all(along < vec2f(1.0 - 1e-3));
        if (isInside && !isShared[k] && !isShared[next] && length(gap) > 1e-12 && length(gap) < nearest.distance) {
          let pair = vec4u(ends.xy, triangle.corners[k], triangle.corners[next]);
          let weights = vec4f(1.0 - along.x, along.x, along.y - 1.0, -along.y);
          let contact = ElementContact(pair, weights, normalize(gap), length(gap), vec3f(), shapes[triangle.shape].friction, vec3f(), 0.0);
          if (isInReach(contact, velocitiesOf(pair), params)) {
            nearest = contact;
          }
        }
      }
      bound = tightenedBound(bound, nearest.distance, params);
    }
    loop {
      nextNode(&walk);
      if (!walk.hasNode || gapToNode(loadNode(bvh, walk.node), corners) < bound) {
        break;
      }
    }
  }
  elementContacts[e] = nearest;
}
