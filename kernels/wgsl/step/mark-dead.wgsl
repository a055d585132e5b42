// Tells the host the life of each slot, so that it can close them up. The sort's tickets are idle once a frame's steps are done.
//#include state each-particle

@group(0) @binding(10) var<storage, read_write> tickets: array<u32>;

fn visit(p: u32) {
  tickets[p] = particleAt(p).life;
}
