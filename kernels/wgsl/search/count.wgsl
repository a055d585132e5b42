// Counting sort (Hoetzlein 2014), first pass: each particle takes a ticket in its bucket.
//#include grid each-particle

@group(0) @binding(10) var<storage, read> particles: array<Particle>;
@group(0) @binding(11) var<storage, read_write> bucketCounts: array<atomic<u32>>;
@group(0) @binding(12) var<storage, read_write> tickets: array<vec2u>;

fn visit(p: u32) {
  let bucket = bucketOf(cellOf(particles[p].position));
  tickets[p] = vec2u(bucket, atomicAdd(&bucketCounts[bucket], 1u));
}
