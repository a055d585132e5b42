// Begins the step for a cloth vertex (Macklin et al. 2016, algorithm 1).
//#include cloth poses each-particle

@group(0) @binding(10) var<storage, read> clothVertices: array<ClothVertex>;
@group(0) @binding(11) var<storage, read_write> places: array<Place>;
@group(0) @binding(12) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(13) var<storage, read_write> particleLoads: array<vec4i>;
@group(0) @binding(14) var<storage, read_write> selfLoads: array<vec4i>;
@group(0) @binding(15) var<storage, read_write> snagLoads: array<vec4i>;
@group(0) @binding(16) var<storage, read_write> pierced: array<u32>;

fn visit(v: u32) {
  let vertex = clothVertices[v];
  places[v] = Place(vertex.position, vertex.radius);
  motions[v] = predictedMotion(vertex.position, vertex.velocity * exp(-vertex.drag * params.dt), vertex.mass, vertex.pin);
  particleLoads[v] = vec4i();
  selfLoads[v] = vec4i();
  snagLoads[v] = vec4i();
  pierced[v] = 0u;
}
