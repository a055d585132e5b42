// x = x + dt v (Macklin et al. 2016, algorithm 1).
//#include cloth status each-particle

@group(0) @binding(10) var<storage, read> smoothed: array<Motion>;
@group(0) @binding(11) var<storage, read_write> clothVertices: array<ClothVertex>;

fn visit(v: u32) {
  var velocity = smoothed[v].velocity;
  if (exceeds(velocity, params.runawaySpeed)) {
    reportFault(FAULT_CLOTH, v, clothVertices[v].position);
    velocity = vec3f();
  }
  clothVertices[v].position += params.dt * velocity;
  clothVertices[v].velocity = velocity;
}
