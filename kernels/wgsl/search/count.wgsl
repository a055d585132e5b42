// Counting sort (Hoetzlein 2014), first pass: each particle takes a ticket in its bucket.
//#include state grid clock each-particle

@group(0) @binding(11) var<storage, read_write> bucketCounts: array<atomic<u32>>;
@group(0) @binding(12) var<storage, read_write> tickets: array<u32>;

fn visit(p: u32) {
  if (isSearching()) {
    tickets[p] = atomicAdd(&bucketCounts[bucketOf(cellOf(particleAt(p).position))], 1u);
  }
}
