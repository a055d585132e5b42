// Hands the solved velocities to the guards, which must not change what they are testing against.
//#include each-particle

@group(0) @binding(10) var<storage, read> motions: array<Motion>;
@group(0) @binding(11) var<storage, read_write> smoothed: array<Motion>;

fn visit(v: u32) {
  smoothed[v] = motions[v];
}
