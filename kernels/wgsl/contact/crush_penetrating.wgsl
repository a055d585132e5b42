// Among three colliders, or after one jumps, CCD can fail with no two surfaces facing each other. A particle that would
// then end the step through a collider is taken out of the step too.

import constants::{ALIVE, MAX_SHAPES, WORKGROUP_SIZE};
import package::lib::contact::contact::Contacts;
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex};
import package::lib::kinematic::shape::{distanceToPrimitive, Shape, surfaceVelocityOf};
import package::lib::points::particle::loadParticle;
import package::lib::points::point::{Motion, storeMotion};
import package::lib::points::sample::{absentSample, storeSample};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(4) var<storage, read> poses: array<Pose>;
@group(0) @binding(5) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(6) var<storage, read> motions: array<Motion>;

@group(0) @binding(7) var<storage, read_write> contacts: array<Contacts>;
@group(0) @binding(8) var sampleTexture: texture_storage_2d<rgba32float, write>;
@group(0) @binding(9) var motionTexture: texture_storage_2d<rgba32float, write>;

fn endsInsidePrimitive(position: vec3f, velocity: vec3f) -> bool {
  var isInside = false;
  for (var s = 0u; s < params.primitiveCount; s++) {
    let pose = poses[poseIndex(shapes[s].pose, clock, params)];
    let closest = distanceToPrimitive(shapes[s].kind, pose, position);
    let speed = dot(velocity - surfaceVelocityOf(pose, position, closest), closest.normal);
    isInside |= closest.distance + params.dt * speed < 0.0;
  }
  return isInside;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || motions[p].inverseMass == 0.0) {
    return;
  }
  let particle = loadParticle(sortedParticles, p);
  // A particle may start its very first step just behind a surface.
  let mayBeInside = particle.life == ALIVE && contacts[thread.x].count > 0u;
  if (contacts[thread.x].isCrushed != 0u || (mayBeInside && endsInsidePrimitive(particle.position, motions[p].velocity))) {
    contacts[thread.x].isCrushed = 1u;
    storeSample(sampleTexture, p, absentSample(particle.position));
    storeMotion(motionTexture, p, Motion());
  }
}
