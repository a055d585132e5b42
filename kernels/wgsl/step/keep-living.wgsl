// Ends a frame in which particles have died. Each ticket names the slot of a survivor.
//#include state each-particle

@group(0) @binding(10) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(11) var<storage, read> tickets: array<u32>;

fn visit(p: u32) {
  particles[inPage(p)] = particleAt(tickets[p]);
}
