// A bounding volume hierarchy over triangles, stored as a heap with four children a node. A stage walks it like this:
//
//   var walk = startWalk(bvh, position, low, high);
//   while (walk.hasNode) {
//     let leaf = descendToLeaf(bvh, &walk);
//     for (var t = leaf.first; t < leaf.end; t++) { ... }
//     nextNode(&walk);
//   }
//
// To skip a node that cannot matter, it calls `nextNode` again.

import package::lib::frame::range::Range;
import package::lib::math::vector::lowestBit;
import package::lib::points::texels::{loadBits, loadFloats, storeBits, storeFloats};

struct Triangle {
  corners: vec3u,
  // The index of its collider or its cloth among the shapes.
  shape: u32,
}

// The box holds the triangles through the whole step. Only a leaf has a range of them.
struct BvhNode {
  low: vec3f,
  first: u32,
  high: vec3f,
  end: u32,
  // At the start of the step they also lie in a slab across this normal, from `bottom` to `top` along it.
  normal: vec3f,
  // The farthest that any corner moves in the step.
  maxDisplacement: f32,
  bottom: f32,
  top: f32,
}

fn loadNode(bvh: texture_2d_array<u32>, at: u32) -> BvhNode {
  let low = loadBits(bvh, at, 0u);
  let high = loadBits(bvh, at, 1u);
  let facing = loadFloats(bvh, at, 2u);
  let slab = loadFloats(bvh, at, 3u);
  return BvhNode(bitcast<vec3f>(low.xyz), low.w, bitcast<vec3f>(high.xyz), high.w, facing.xyz, facing.w, slab.x, slab.y);
}

fn storeNode(bvh: texture_storage_2d_array<rgba32uint, write>, at: u32, node: BvhNode) {
  storeBits(bvh, at, 0u, vec4u(bitcast<vec3u>(node.low), node.first));
  storeBits(bvh, at, 1u, vec4u(bitcast<vec3u>(node.high), node.end));
  storeFloats(bvh, at, 2u, vec4f(node.normal, node.maxDisplacement));
  storeFloats(bvh, at, 3u, vec4f(node.bottom, node.top, 0.0, 0.0));
}

// A bound on dot(direction, x) over a node's triangles. Where they are nearly flat it is tight near their normal.
fn nodeSupport(node: BvhNode, direction: vec3f) -> f32 {
  let along = dot(direction, node.normal);
  let across = direction - along * node.normal;
  let bySlab = max(along * node.bottom, along * node.top) + dot(vec3f(1.0), max(across * node.low, across * node.high));
  return min(bySlab, dot(vec3f(1.0), max(direction * node.low, direction * node.high)));
}

fn distanceToBox(node: BvhNode, position: vec3f) -> f32 {
  return distance(position, clamp(position, node.low, node.high));
}

// A lower bound on the distance to a node's triangles, from its box, its slab and the ball around its box.
fn distanceToNode(node: BvhNode, position: vec3f) -> f32 {
  let height = dot(node.normal, position);
  let fromCentre = position - 0.5 * (node.low + node.high);
  let aside = length(fromCentre - dot(fromCentre, node.normal) * node.normal) - 0.5 * distance(node.low, node.high);
  let bySlab = length(vec2f(height - clamp(height, node.bottom, node.top), max(aside, 0.0)));
  return max(bySlab, distanceToBox(node, position));
}

// A depth-first walk over the nodes that overlap a box, beginning with those nearest to a position.
struct BvhWalk {
  position: vec3f,
  low: vec3f,
  high: vec3f,
  node: u32,
  // The stack: four bits for each level, of the siblings that are still to be visited.
  waiting: vec2u,
  hasNode: bool,
}

fn startWalk(bvh: texture_2d_array<u32>, position: vec3f, low: vec3f, high: vec3f) -> BvhWalk {
  let root = loadNode(bvh, 0u);
  return BvhWalk(position, low, high, 0u, vec2u(), all(low <= root.high) && all(root.low <= high));
}

// Over the triangles that may come within `reach` of a point's path.
fn startWalkAlong(bvh: texture_2d_array<u32>, position: vec3f, displacement: vec3f, reach: f32) -> BvhWalk {
  let destination = position + displacement;
  return startWalk(bvh, position, min(position, destination) - reach, max(position, destination) + reach);
}

// Goes down through the nearest child that overlaps the box, and gives the leaf's triangles. There are none if it
// meets a node with no such child. Finding near triangles first lets a stage skip most of the others.
fn descendToLeaf(bvh: texture_2d_array<u32>, walk: ptr<function, BvhWalk>) -> Range {
  let position = (*walk).position;
  var hasChild = true;
  while (hasChild && loadNode(bvh, (*walk).node).end == 0u) {
    let firstChild = 4u * (*walk).node + 1u;
    var overlapping = 0u;
    var nearest = 0u;
    var least = 1e30;
    for (var k = 0u; k < 4u; k++) {
      let child = loadNode(bvh, firstChild + k);
      let gap = position - clamp(position, child.low, child.high);
      if (all((*walk).low <= child.high) & all(child.low <= (*walk).high)) {
        overlapping |= 1u << k;
        nearest = select(nearest, k, dot(gap, gap) < least);
        least = min(least, dot(gap, gap));
      }
    }
    (*walk).waiting = ((*walk).waiting << vec2u(4u)) | vec2u(overlapping & ~(1u << nearest), (*walk).waiting.x >> 28u);
    (*walk).node = firstChild + nearest;
    hasChild = overlapping != 0u;
  }
  let leaf = loadNode(bvh, (*walk).node);
  return Range(leaf.first, select(0u, leaf.end, hasChild));
}

// Goes to the next node that is waiting, if there is one.
fn nextNode(walk: ptr<function, BvhWalk>) {
  var at = (*walk).node;
  var waiting = (*walk).waiting;
  while (at > 0u && (waiting.x & 15u) == 0u) {
    at = (at - 1u) / 4u;
    waiting = (waiting >> vec2u(4u)) | vec2u(waiting.y << 28u, 0u);
  }
  (*walk).hasNode = at > 0u;
  (*walk).node = select(0u, ((at - 1u) & ~3u) + 1u + lowestBit(waiting.x), at > 0u);
  (*walk).waiting = vec2u(waiting.x & (waiting.x - 1u), waiting.y);
}
