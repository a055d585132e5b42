// Applies a pass of solve_point_contacts.wgsl to the points.

import constants::WORKGROUP_SIZE;
import package::lib::cloth::point_contact::ClothContacts;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::{Motion, storeMotion};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<storage, read> clothContacts: array<ClothContacts>;

@group(0) @binding(3) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(4) var motionTexture: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let motion = Motion(motions[p].velocity + clothContacts[thread.x].velocityChange, motions[p].inverseMass);
  motions[p] = motion;
  storeMotion(motionTexture, p, motion);
}
