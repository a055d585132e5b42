// Copies each particle's contacts to where its neighbours can read them, as lib/search/walls.wgsl lays them out.

import constants::WORKGROUP_SIZE;
import package::lib::contact::contact::Contacts;
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::texels::storeFloats;
import package::lib::search::walls::CLOTH_WALL;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<storage, read> contacts: array<Contacts>;

@group(0) @binding(4) var walls: texture_storage_2d_array<rgba32uint, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSearching(clock)) {
    return;
  }
  let count = contacts[thread.x].count;
  for (var layer = 0u; layer <= CLOTH_WALL; layer++) {
    var plane = vec4f();
    if (layer < count) {
      plane = vec4f(contacts[thread.x].slots[layer].normal, max(contacts[thread.x].slots[layer].distance, 0.0));
    }
    storeFloats(walls, p, layer, plane);
  }
}
