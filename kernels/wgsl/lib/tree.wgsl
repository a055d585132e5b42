// A bounding volume hierarchy over triangles, stored as a heap with four children a node.

struct Triangle {
  corners: vec3u,
  // The solid, or the sheet of cloth, that it belongs to.
  owner: u32,
}

// The box holds the triangles through the whole step. Only a leaf has a range of them.
struct Node {
  low: vec3f,
  first: u32,
  high: vec3f,
  end: u32,
  // At the start of the step they also lie in a slab across this normal, from `bottom` to `top` along it.
  normal: vec3f,
  // The farthest that any corner moves in the step.
  travel: f32,
  bottom: f32,
  top: f32,
}

// A bound on dot(direction, x) over a node's triangles. Where they are nearly flat it is tight near their normal.
fn farthestAlong(node: Node, direction: vec3f) -> f32 {
  let along = dot(direction, node.normal);
  let across = direction - along * node.normal;
  let bySlab = max(along * node.bottom, along * node.top) + dot(vec3f(1.0), max(across * node.low, across * node.high));
  return min(bySlab, dot(vec3f(1.0), max(direction * node.low, direction * node.high)));
}

@group(0) @binding(31) var<storage, read> triangles: array<Triangle>;
@group(0) @binding(32) var<storage, read> surfacePlaces: array<Place>;
@group(0) @binding(33) var<storage, read> surfaceMotions: array<Motion>;

// As columns, relative to `origin`.
fn cornersOf(triangle: Triangle, origin: vec3f) -> mat3x3f {
  let c = triangle.corners;
  return mat3x3f(
    surfacePlaces[c.x].position - origin,
    surfacePlaces[c.y].position - origin,
    surfacePlaces[c.z].position - origin,
  );
}

fn velocitiesOf(triangle: Triangle) -> mat3x3f {
  let c = triangle.corners;
  return mat3x3f(surfaceMotions[c.x].velocity, surfaceMotions[c.y].velocity, surfaceMotions[c.z].velocity);
}
