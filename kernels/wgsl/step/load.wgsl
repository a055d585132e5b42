// Begins a frame. The buffer stays as it is until the frame has succeeded, so that one that fails can be run again.
//#include set-particle each-particle

@group(0) @binding(10) var<storage, read> particles: array<Particle>;

fn visit(p: u32) {
  setParticle(p, particles[inPage(p)]);
}
