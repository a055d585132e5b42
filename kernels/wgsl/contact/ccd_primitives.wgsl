// Corrects the final velocity, whatever the iterations left, so that no point comes within the margin of a primitive.

import constants::{MAX_SHAPES, WORKGROUP_SIZE};
import package::lib::contact::contact::{CCD_MARGIN, minNormalSpeed};
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex};
import package::lib::kinematic::shape::{distanceToPrimitive, Shape, surfaceVelocityOf};
import package::lib::points::point::{Motion, Point, storeMotion};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(4) var<storage, read> poses: array<Pose>;
@group(0) @binding(5) var<storage, read> points: array<Point>;

@group(0) @binding(6) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(7) var motionTexture: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let point = points[p];
  var motion = motions[p];
  for (var s = 0u; s < params.primitiveCount && motion.inverseMass > 0.0; s++) {
    let pose = poses[poseIndex(shapes[s].pose, clock, params)];
    let closest = distanceToPrimitive(shapes[s].kind, pose, point.position);
    let speed = dot(motion.velocity - surfaceVelocityOf(pose, point.position, closest), closest.normal);
    motion.velocity += max(minNormalSpeed(closest.distance, CCD_MARGIN * point.radius, params) - speed, 0.0) * closest.normal;
  }
  motions[p] = motion;
  storeMotion(motionTexture, p, motion);
}
