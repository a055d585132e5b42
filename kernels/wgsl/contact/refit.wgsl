// Refits one level of a bounding volume hierarchy, from the leaves up. The next level reads the buffer, and the
// searches read the texture.

import constants::WORKGROUP_SIZE;
import package::lib::contact::bvh::{BvhNode, nodeSupport, storeNode, Triangle};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<storage, read> triangles: array<Triangle>;
@group(0) @binding(3) var<storage, read> surfacePoints: array<Point>;
@group(0) @binding(4) var<storage, read> surfaceMotions: array<Motion>;

@group(0) @binding(5) var<storage, read_write> bvhNodes: array<BvhNode>;
@group(0) @binding(6) var bvh: texture_storage_2d_array<rgba32uint, write>;

fn cornersOf(c: vec3u) -> mat3x3f {
  return mat3x3f(surfacePoints[c.x].position, surfacePoints[c.y].position, surfacePoints[c.z].position);
}

fn velocitiesOf(c: vec3u) -> mat3x3f {
  return mat3x3f(surfaceMotions[c.x].velocity, surfaceMotions[c.y].velocity, surfaceMotions[c.z].velocity);
}

fn unitOf(sum: vec3f) -> vec3f {
  return select(vec3f(0.0, 1.0, 0.0), normalize(sum), dot(sum, sum) > 1e-30);
}

fn aroundTriangles(first: u32, end: u32) -> BvhNode {
  var node = BvhNode(vec3f(1e30), first, vec3f(-1e30), end, vec3f(), 0.0, 1e30, -1e30);
  for (var t = first; t < end; t++) {
    let start = cornersOf(triangles[t].corners);
    let moves = params.dt * velocitiesOf(triangles[t].corners);
    if (t == first) {
      node.normal = unitOf(cross(start[1] - start[0], start[2] - start[0]));
    }
    for (var corner = 0; corner < 3; corner++) {
      node.low = min(node.low, min(start[corner], start[corner] + moves[corner]));
      node.high = max(node.high, max(start[corner], start[corner] + moves[corner]));
      node.maxDisplacement = max(node.maxDisplacement, length(moves[corner]));
      node.bottom = min(node.bottom, dot(node.normal, start[corner]));
      node.top = max(node.top, dot(node.normal, start[corner]));
    }
  }
  return node;
}

fn aroundChildren(first: u32) -> BvhNode {
  let children = array(bvhNodes[first], bvhNodes[first + 1u], bvhNodes[first + 2u], bvhNodes[first + 3u]);
  var node = BvhNode(vec3f(1e30), 0u, vec3f(-1e30), 0u, vec3f(), 0.0, 1e30, -1e30);
  for (var k = 0; k < 4; k++) {
    node.low = min(node.low, children[k].low);
    node.high = max(node.high, children[k].high);
    node.maxDisplacement = max(node.maxDisplacement, children[k].maxDisplacement);
    // Triangles have two sides, so a normal counts either way round.
    node.normal += select(children[k].normal, -children[k].normal, dot(node.normal, children[k].normal) < 0.0);
  }
  node.normal = unitOf(node.normal);
  for (var k = 0; k < 4; k++) {
    node.bottom = min(node.bottom, -nodeSupport(children[k], -node.normal));
    node.top = max(node.top, nodeSupport(children[k], node.normal));
  }
  return node;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let at = range.first + thread.x;
  if (at >= range.end) {
    return;
  }
  var node: BvhNode;
  if (4u * at + 1u < arrayLength(&bvhNodes)) {
    node = aroundChildren(4u * at + 1u);
  } else {
    node = aroundTriangles(bvhNodes[at].first, bvhNodes[at].end);
  }
  bvhNodes[at] = node;
  storeNode(bvh, at, node);
}
