// Adds the nearest cloth to each particle's walls.

import constants::WORKGROUP_SIZE;
import package::lib::contact::bvh::{descendToLeaf, distanceToBox, loadNode, nextNode, startWalkAlong, Triangle};
import package::lib::contact::contact::TRIANGLE_REACH;
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::math::triangle::{closestOnTriangle, relativeTo};
import package::lib::points::point::Point;
import package::lib::points::texels::storeFloats;
import package::lib::search::walls::CLOTH_WALL;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<storage, read> points: array<Point>;
@group(0) @binding(4) var bvh: texture_2d_array<u32>;
@group(0) @binding(5) var<storage, read> triangles: array<Triangle>;
@group(0) @binding(6) var<storage, read> surfacePoints: array<Point>;

@group(0) @binding(7) var walls: texture_storage_2d_array<rgba32uint, write>;

fn cornersOf(c: vec3u) -> mat3x3f {
  return mat3x3f(surfacePoints[c.x].position, surfacePoints[c.y].position, surfacePoints[c.z].position);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSearching(clock) || points[p].radius == 0.0) {
    return;
  }
  let position = points[p].position;
  var wall = vec4f(vec3f(), TRIANGLE_REACH * params.spacing);
  var walk = startWalkAlong(bvh, position, vec3f(), wall.w);
  while (walk.hasNode) {
    let leaf = descendToLeaf(bvh, &walk);
    for (var t = leaf.first; t < leaf.end; t++) {
      let near = closestOnTriangle(relativeTo(cornersOf(triangles[t].corners), position));
      wall = select(wall, vec4f(near.normal, near.distance), near.distance < wall.w);
    }
    loop {
      nextNode(&walk);
      if (!walk.hasNode || distanceToBox(loadNode(bvh, walk.node), position) < wall.w) {
        break;
      }
    }
  }
  storeFloats(walls, p, CLOTH_WALL, wall);
}
