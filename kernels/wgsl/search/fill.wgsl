// Counting sort, second pass: each particle enters its bucket, in the arbitrary order of the tickets.
//#include state grid clock each-particle

@group(0) @binding(11) var<storage, read> tickets: array<u32>;
@group(0) @binding(12) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(13) var entriesOut: texture_storage_2d_array<rgba32uint, write>;

fn visit(p: u32) {
  if (isSearching()) {
    let particle = particleAt(p);
    let cell = cellOf(particle.position);
    textureStore(entriesOut, texelOf(bucketStarts[bucketOf(cell)] + tickets[p]), 0u, vec4u(vec3u(cell), particle.id));
  }
}
