// Ends a frame that has succeeded.
//#include state each-particle

@group(0) @binding(10) var<storage, read_write> particles: array<Particle>;

fn visit(p: u32) {
  particles[inPage(p)] = particleAt(p);
}
