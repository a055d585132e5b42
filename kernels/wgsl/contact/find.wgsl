// Finds each point's nearest contacts: with the ground, boxes, spheres and cylinders, and then with mesh colliders.
// A triangle has no inside, so it pushes towards whichever side the point is on.

import constants::{CONTACT_SLOTS, MAX_SHAPES, WORKGROUP_SIZE};
import package::lib::contact::bvh::{descendToLeaf, loadNode, nextNode, startWalkAlong, Triangle};
import package::lib::contact::contact::{Contact, Contacts, NO_CONTACT, TRIANGLE_REACH};
import package::lib::contact::pinch::{isClosingShut, narrowerPinch, Pinch};
import package::lib::contact::selection::{ContactPlanes, mayAddContact, offerPlane};
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex};
import package::lib::kinematic::shape::{distanceToPrimitive, Shape, surfaceVelocityOf};
import package::lib::math::triangle::{closestOnTriangle, relativeTo};
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(4) var<storage, read> poses: array<Pose>;
@group(0) @binding(5) var<storage, read> points: array<Point>;
@group(0) @binding(6) var<storage, read> motions: array<Motion>;
@if(HAS_MESHES) @group(0) @binding(7) var bvh: texture_2d_array<u32>;
@if(HAS_MESHES) @group(0) @binding(8) var<storage, read> triangles: array<Triangle>;
@if(HAS_MESHES) @group(0) @binding(9) var<storage, read> surfacePoints: array<Point>;
@if(HAS_MESHES) @group(0) @binding(10) var<storage, read> surfaceMotions: array<Motion>;

@group(0) @binding(11) var<storage, read_write> contacts: array<Contacts>;

// How far to search beyond the step's own motion, in spacings. A fluid's density counts walls within this distance.
const PRIMITIVE_REACH = 2.0;

fn contactWith(shape: Shape, p: u32, normal: vec3f, distance: f32, surfaceVelocity: vec3f) -> Contact {
  let isTouching = distance < points[p].radius + 0.25 * params.spacing;
  let force = f32(isTouching) * shape.stickiness * params.spacing * params.spacing;
  return Contact(normal, distance, vec3f(), shape.friction, surfaceVelocity, force * params.dt * motions[p].inverseMass);
}

fn findPrimitives(p: u32, inPage: u32, planes: ptr<function, ContactPlanes>) {
  let position = points[p].position;
  let velocity = motions[p].velocity;
  for (var s = 0u; s < params.primitiveCount; s++) {
    let pose = poses[poseIndex(shapes[s].pose, clock, params)];
    let closest = distanceToPrimitive(shapes[s].kind, pose, position);
    let surfaceVelocity = surfaceVelocityOf(pose, position, closest);
    if (closest.distance < PRIMITIVE_REACH * params.spacing + params.dt * length(velocity - surfaceVelocity)) {
      let slot = offerPlane(planes, closest.normal, closest.distance, params);
      if (slot < CONTACT_SLOTS) {
        contacts[inPage].slots[slot] = contactWith(shapes[s], p, closest.normal, closest.distance, surfaceVelocity);
      }
    }
  }
}

@if(HAS_MESHES)
fn findTriangles(p: u32, inPage: u32, planes: ptr<function, ContactPlanes>) {
  let position = points[p].position;
  let motion = motions[p];
  let reach = TRIANGLE_REACH * params.spacing + params.dt * length(motion.velocity);
  var walk = startWalkAlong(bvh, position, params.dt * motion.velocity, TRIANGLE_REACH * params.spacing);
  while (walk.hasNode && motion.inverseMass > 0.0) {
    let leaf = descendToLeaf(bvh, &walk);
    for (var t = leaf.first; t < leaf.end; t++) {
      let c = triangles[t].corners;
      let corners = mat3x3f(surfacePoints[c.x].position, surfacePoints[c.y].position, surfacePoints[c.z].position);
      let near = closestOnTriangle(relativeTo(corners, position));
      let slot = offerPlane(planes, near.normal, near.distance, params);
      if (slot < CONTACT_SLOTS) {
        let velocities = mat3x3f(surfaceMotions[c.x].velocity, surfaceMotions[c.y].velocity, surfaceMotions[c.z].velocity);
        contacts[inPage].slots[slot] = contactWith(shapes[triangles[t].shape], p, near.normal, near.distance, velocities * near.weights);
      }
    }
    loop {
      nextNode(&walk);
      if (!walk.hasNode || mayAddContact(loadNode(bvh, walk.node), *planes, position, reach, params)) {
        break;
      }
    }
  }
}

// Moves the contacts up into any empty slots, and gives their number.
fn compactSlots(inPage: u32, distances: vec3f) -> u32 {
  var count = u32(distances.x < NO_CONTACT);
  for (var slot = 1u; slot < CONTACT_SLOTS; slot++) {
    if (distances[slot] < NO_CONTACT) {
      if (count < slot) {
        contacts[inPage].slots[count] = contacts[inPage].slots[slot];
      }
      count++;
    }
  }
  return count;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  var planes = ContactPlanes(mat3x3f(), vec3f(NO_CONTACT));
  findPrimitives(p, thread.x, &planes);
  @if(HAS_MESHES) findTriangles(p, thread.x, &planes);
  let count = compactSlots(thread.x, planes.distances);

  var pinch = Pinch(NO_CONTACT, 0.0);
  for (var second = 1u; second < count; second++) {
    for (var first = 0u; first < second; first++) {
      pinch = narrowerPinch(pinch, contacts[thread.x].slots[first], contacts[thread.x].slots[second], params.dt);
    }
  }
  contacts[thread.x].count = count;
  contacts[thread.x].radius = clamp(0.5 * pinch.gap, 0.0, points[p].radius);
  contacts[thread.x].isCrushed = u32(motions[p].inverseMass > 0.0 && isClosingShut(pinch, params));
}
