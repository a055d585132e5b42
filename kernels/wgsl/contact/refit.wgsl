// Refits one level of a hierarchy, from the leaves up, around the triangles' sweep through this step.
//#include tree each-in-span

@group(0) @binding(10) var<storage, read_write> nodes: array<Node>;

fn visit(at: u32) {
  var low = vec3f(1e30);
  var high = vec3f(-1e30);
  for (var t = nodes[at].first; t < nodes[at].end; t++) {
    let start = cornersOf(triangles[t], vec3f());
    let end = start + params.dt * velocitiesOf(triangles[t]);
    for (var corner = 0; corner < 3; corner++) {
      low = min(low, min(start[corner], end[corner]));
      high = max(high, max(start[corner], end[corner]));
    }
  }
  for (var child = 4u * at + 1u; child < min(4u * at + 5u, arrayLength(&nodes)); child++) {
    low = min(low, nodes[child].low);
    high = max(high, nodes[child].high);
  }
  nodes[at].low = low;
  nodes[at].high = high;
}
