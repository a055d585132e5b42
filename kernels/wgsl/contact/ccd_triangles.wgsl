// Corrects the final velocity, whatever the iterations left, so that no point passes through a triangle during the
// step. The triangles are those of the mesh colliders, or with SURFACE_IS_CLOTH those of the cloth.

import constants::{SURFACE_IS_CLOTH, WORKGROUP_SIZE};
import package::lib::contact::bvh::{descendToLeaf, loadNode, nextNode, startWalkAlong, Triangle};
import package::lib::contact::ccd::{Impact, timeOfImpact, velocityWithTriangle};
import package::lib::contact::contact::{CCD_MARGIN, Contacts, TRIANGLE_REACH};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::math::triangle::relativeTo;
import package::lib::points::point::{Motion, Point, storeMotion};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<storage, read> points: array<Point>;
@group(0) @binding(3) var bvh: texture_2d_array<u32>;
@group(0) @binding(4) var<storage, read> triangles: array<Triangle>;
@group(0) @binding(5) var<storage, read> surfacePoints: array<Point>;
@group(0) @binding(6) var<storage, read> surfaceMotions: array<Motion>;

@group(0) @binding(7) var<storage, read_write> contacts: array<Contacts>;
@group(0) @binding(8) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(9) var motionTexture: texture_storage_2d<rgba32float, write>;

// How many times a point is deflected along a surface before it is made to move with that surface.
const SLIDES = 4;

struct TriangleImpact {
  impact: Impact,
  corners: vec3u,
}

fn cornersOf(c: vec3u) -> mat3x3f {
  return mat3x3f(surfacePoints[c.x].position, surfacePoints[c.y].position, surfacePoints[c.z].position);
}

fn velocitiesOf(c: vec3u) -> mat3x3f {
  return mat3x3f(surfaceMotions[c.x].velocity, surfaceMotions[c.y].velocity, surfaceMotions[c.z].velocity);
}

fn firstImpact(p: u32, position: vec3f, velocity: vec3f, margin: f32) -> TriangleImpact {
  var first = TriangleImpact(Impact(1.0, vec3f(), 0.0), vec3u());
  var walk = startWalkAlong(bvh, position, params.dt * velocity, margin);
  while (walk.hasNode) {
    let leaf = descendToLeaf(bvh, &walk);
    for (var t = leaf.first; t < leaf.end; t++) {
      let c = triangles[t].corners;
      if (SURFACE_IS_CLOTH && params.isCloth != 0u && any(c == vec3u(p))) {
        continue;
      }
      let displacements = params.dt * relativeTo(velocitiesOf(c), velocity);
      let impact = timeOfImpact(relativeTo(cornersOf(c), position), displacements, margin, first.impact.time);
      if (impact.time < 1.0) {
        first = TriangleImpact(impact, c);
      }
    }
    nextNode(&walk);
  }
  return first;
}

// False if the point cannot reach even its nearest collider in this step.
fn mayReachCollider(p: u32, inPage: u32) -> bool {
  var clearance = TRIANGLE_REACH * params.spacing;
  let count = contacts[inPage].count;
  for (var slot = 0u; slot < count; slot++) {
    clearance = min(clearance, contacts[inPage].slots[slot].distance);
  }
  let closing = params.dt * length(motions[p].velocity) + loadNode(bvh, 0u).maxDisplacement;
  return closing + CCD_MARGIN * points[p].radius >= clearance;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || motions[p].inverseMass == 0.0 || !(SURFACE_IS_CLOTH || mayReachCollider(p, thread.x))) {
    return;
  }
  let position = points[p].position;
  var motion = motions[p];
  var margin = CCD_MARGIN * points[p].radius;
  var hit: TriangleImpact;
  for (var round = 0; round <= SLIDES + 1; round++) {
    // The last round only tests whether the point would really cross.
    margin *= select(1.0, 0.05, round > SLIDES);
    hit = firstImpact(p, position, motion.velocity, margin);
    if (hit.impact.time >= 1.0 || round > SLIDES) {
      break;
    }
    if (round < SLIDES) {
      motion.velocity += hit.impact.normal * max(1.25 * margin - hit.impact.clearance, 0.25 * margin) / params.dt;
    } else {
      // In a wedge sliding never ends, so the point moves with the surface instead.
      motion.velocity = velocityWithTriangle(relativeTo(cornersOf(hit.corners), position), velocitiesOf(hit.corners), params.dt);
    }
  }
  motions[p] = motion;
  storeMotion(motionTexture, p, motion);
  let crosses = hit.impact.time < 1.0 && hit.impact.clearance <= margin;
  if (!SURFACE_IS_CLOTH && crosses && loadNode(bvh, 0u).maxDisplacement > 0.0) {
    contacts[thread.x].isCrushed = 1u;
  }
}
