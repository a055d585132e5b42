// The last pass of the counting sort. Ranking each bucket by cell and id takes out the order in which the atomics ran,
// which is what makes a bake repeat byte for byte.
//#include texels grid

@group(0) @binding(20) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(21) var entries: texture_2d_array<u32>;

fn comesBefore(a: vec3i, b: vec3i) -> bool {
  return a.z < b.z || (a.z == b.z && (a.y < b.y || (a.y == b.y && a.x < b.x)));
}

fn slotInCellOrder(particle: Particle) -> u32 {
  let cell = cellOf(particle.position);
  let bucket = bucketOf(cell);
  var slot = bucketStarts[bucket];
  let end = bucketStarts[bucket + 1u];
  for (var at = slot; at < end; at++) {
    let entry = bitsAt(entries, at, 0u);
    let other = vec3i(entry.xyz);
    slot += u32(comesBefore(other, cell) || (all(other == cell) && entry.w < particle.id));
  }
  return slot;
}
