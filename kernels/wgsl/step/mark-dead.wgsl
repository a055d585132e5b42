// Tells the host which slots to close up, in a word each. The sort's tickets are idle once a frame's steps are done.
//#include state each-particle

@group(0) @binding(10) var<storage, read_write> tickets: array<u32>;

fn visit(p: u32) {
  tickets[p] = u32(particleAt(p).life == DEAD);
}
