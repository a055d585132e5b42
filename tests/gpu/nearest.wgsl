// Puts the normal and the distance of each triangle's nearest point in its first column.

import package::lib::math::triangle::closestOnTriangle;

@group(0) @binding(0) var<storage, read_write> cases: array<mat3x4f>;

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let given = cases[thread.x];
  let near = closestOnTriangle(mat3x3f(given[0].xyz, given[1].xyz, given[2].xyz));
  cases[thread.x][0] = vec4f(near.normal, near.distance);
}
