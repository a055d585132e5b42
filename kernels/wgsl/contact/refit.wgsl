// Refits one level of a hierarchy, from the leaves up. The next level reads the buffer, and the searches the texture.
//#include tree texels each-in-span

@group(0) @binding(10) var<storage, read_write> nodes: array<Node>;
@group(0) @binding(11) var seenNodesOut: texture_storage_2d_array<rgba32uint, write>;

// Triangles have two sides, so a normal counts either way round.
fn withNormal(sum: vec3f, normal: vec3f) -> vec3f {
  return sum + select(normal, -normal, dot(sum, normal) < 0.0);
}

fn unitOf(sum: vec3f) -> vec3f {
  return select(vec3f(0.0, 1.0, 0.0), normalize(sum), dot(sum, sum) > 1e-30);
}

fn aroundTriangles(first: u32, end: u32) -> Node {
  var node = Node(vec3f(1e30), first, vec3f(-1e30), end, vec3f(), 0.0, 1e30, -1e30);
  for (var t = first; t < end; t++) {
    let start = cornersOf(triangles[t], vec3f());
    let travel = params.dt * velocitiesOf(triangles[t]);
    if (t == first) {
      node.normal = unitOf(cross(start[1] - start[0], start[2] - start[0]));
    }
    for (var corner = 0; corner < 3; corner++) {
      node.low = min(node.low, min(start[corner], start[corner] + travel[corner]));
      node.high = max(node.high, max(start[corner], start[corner] + travel[corner]));
      node.travel = max(node.travel, length(travel[corner]));
      node.bottom = min(node.bottom, dot(node.normal, start[corner]));
      node.top = max(node.top, dot(node.normal, start[corner]));
    }
  }
  return node;
}

fn aroundChildren(first: u32) -> Node {
  let children = array(nodes[first], nodes[first + 1u], nodes[first + 2u], nodes[first + 3u]);
  var node = Node(vec3f(1e30), 0u, vec3f(-1e30), 0u, vec3f(), 0.0, 1e30, -1e30);
  for (var k = 0; k < 4; k++) {
    node.low = min(node.low, children[k].low);
    node.high = max(node.high, children[k].high);
    node.travel = max(node.travel, children[k].travel);
    node.normal = withNormal(node.normal, children[k].normal);
  }
  node.normal = unitOf(node.normal);
  for (var k = 0; k < 4; k++) {
    node.bottom = min(node.bottom, -farthestAlong(children[k], -node.normal));
    node.top = max(node.top, farthestAlong(children[k], node.normal));
  }
  return node;
}

fn visit(at: u32) {
  var node: Node;
  if (4u * at + 1u < arrayLength(&nodes)) {
    node = aroundChildren(4u * at + 1u);
  } else {
    node = aroundTriangles(nodes[at].first, nodes[at].end);
  }
  nodes[at] = node;
  textureStore(seenNodesOut, texelOf(at), 0u, vec4u(bitcast<vec3u>(node.low), node.first));
  textureStore(seenNodesOut, texelOf(at), 1u, vec4u(bitcast<vec3u>(node.high), node.end));
  textureStore(seenNodesOut, texelOf(at), 2u, bitsOf(node.normal, node.travel));
  textureStore(seenNodesOut, texelOf(at), 3u, bitcast<vec4u>(vec4f(node.bottom, node.top, 0.0, 0.0)));
}
