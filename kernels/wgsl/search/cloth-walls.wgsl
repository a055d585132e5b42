// Adds the nearest cloth to each particle's walls.
//#include triangles contact clock each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;
@group(0) @binding(11) var wallsOut: texture_storage_2d_array<rgba32uint, write>;

var<private> wall: vec4f;

fn mayMatter(at: u32, position: vec3f) -> bool {
  let node = nodeAt(at);
  return distance(position, clamp(position, node.low, node.high)) < wall.w;
}

fn meet(p: u32, position: vec3f, triangle: Triangle) {
  let near = nearestOn(cornersOf(triangle, position));
  if (near.distance < wall.w) {
    wall = vec4f(near.normal, near.distance);
  }
}

fn visit(p: u32) {
  if (isSearching() && isPresent(places[p])) {
    wall = vec4f(vec3f(), TRIANGLE_REACH * params.spacing);
    searchAlong(p, places[p].position, vec3f(), wall.w);
    textureStore(wallsOut, texelOf(p), CONTACT_SLOTS, bitcast<vec4u>(wall));
  }
}
