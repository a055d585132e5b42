// Counting sort, second pass: each particle enters its bucket, in the arbitrary order of the tickets.
//#include grid each-particle

@group(0) @binding(10) var<storage, read> particles: array<Particle>;
@group(0) @binding(11) var<storage, read> tickets: array<vec2u>;
@group(0) @binding(12) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(13) var<storage, read_write> sortKeys: array<vec4i>;

fn visit(p: u32) {
  let ticket = tickets[p];
  sortKeys[bucketStarts[ticket.x] + ticket.y] = vec4i(cellOf(particles[p].position), i32(particles[p].id));
}
