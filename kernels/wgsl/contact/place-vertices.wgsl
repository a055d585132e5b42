// Moves the mesh colliders' vertices to this step: deformation is interpolated over the frame, and poses are exact.
//#include poses each-in-span

// In its pose's space, at the start and the end of the frame.
struct MeshVertex {
  start: vec3f,
  pose: u32,
  end: vec3f,
}

@group(0) @binding(10) var<storage, read> meshVertices: array<MeshVertex>;
@group(0) @binding(11) var<storage, read_write> surfacePlaces: array<Place>;
@group(0) @binding(12) var<storage, read_write> surfaceMotions: array<Motion>;

fn visit(v: u32) {
  let vertex = meshVertices[v];
  let morph = (vertex.end - vertex.start) / f32(params.steps);
  let local = vertex.start + f32(clock.step) * morph;
  let position = poses[poseIndex(vertex.pose)].localToWorld * vec4f(local, 1.0);
  var morphed = vec3f();
  if (any(morph != vec3f())) {
    morphed = poses[poseIndex(vertex.pose) + params.poseStride].localToWorld * vec4f(morph, 0.0);
  }
  surfacePlaces[v] = Place(position, 0.0);
  surfaceMotions[v] = Motion(velocityWith(vertex.pose, position) + morphed / params.dt, 0.0);
}
