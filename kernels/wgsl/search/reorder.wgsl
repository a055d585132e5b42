// Stores the particles in cell order. Ranking each bucket by cell and id takes out the order in which the atomics
// ran, which is what makes a bake repeat byte for byte.
//#include grid each-particle

@group(0) @binding(10) var<storage, read> particles: array<Particle>;
@group(0) @binding(11) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(12) var<storage, read> sortKeys: array<vec4i>;
@group(0) @binding(13) var<storage, read_write> sorted: array<Particle>;
@group(0) @binding(14) var<storage, read_write> colourCounts: array<atomic<u32>>;
// For the first particle of a cell, the cell's size and its ticket within its colour. Zero for the others.
@group(0) @binding(15) var<storage, read_write> cellHeads: array<vec2u>;

fn comesBefore(a: vec3i, b: vec3i) -> bool {
  return a.z < b.z || (a.z == b.z && (a.y < b.y || (a.y == b.y && a.x < b.x)));
}

fn visit(p: u32) {
  let particle = particles[p];
  let cell = cellOf(particle.position);
  let bucket = bucketOf(cell);
  var cellStart = bucketStarts[bucket];
  var cellSize = 0u;
  var rank = 0u;
  let end = bucketStarts[bucket + 1u];
  for (var at = cellStart; at < end; at++) {
    let key = sortKeys[at];
    let isMate = all(key.xyz == cell);
    cellStart += u32(comesBefore(key.xyz, cell));
    cellSize += u32(isMate);
    rank += u32(isMate && u32(key.w) < particle.id);
  }
  sorted[cellStart + rank] = particle;
  var head = vec2u();
  if (rank == 0u) {
    head = vec2u(cellSize, atomicAdd(&colourCounts[colourOf(cell)], 1u));
  }
  cellHeads[cellStart + rank] = head;
}
