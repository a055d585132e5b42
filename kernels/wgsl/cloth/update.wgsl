// x = x + dt v (Macklin et al. 2016, algorithm 1).
//#include cloth each-particle

@group(0) @binding(10) var<storage, read> smoothed: array<Motion>;
@group(0) @binding(11) var<storage, read_write> clothVertices: array<ClothVertex>;
@group(0) @binding(12) var<storage, read_write> status: Status;

fn visit(v: u32) {
  var velocity = smoothed[v].velocity;
  if (exceeds(velocity, params.runawaySpeed)) {
    atomicStore(&status.clothDiverged, 1u);
    velocity = vec3f();
  }
  clothVertices[v].position += params.dt * velocity;
  clothVertices[v].velocity = velocity;
}
