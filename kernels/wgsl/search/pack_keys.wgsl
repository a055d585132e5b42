// Puts four keys into each texel, so that search/list_neighbours.wgsl tests four particles with one read.

import constants::WORKGROUP_SIZE;
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::points::texels::texelOf;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> keys: array<vec4u>;

@group(0) @binding(3) var keyTexture: texture_storage_2d<rgba32uint, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  if (isSearching(clock) && 4u * thread.x < params.count) {
    textureStore(keyTexture, texelOf(thread.x), keys[thread.x]);
  }
}
