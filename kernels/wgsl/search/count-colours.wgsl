// The first particle of each cell takes a ticket in the cell's colour.
//#include state grid clock each-particle

@group(0) @binding(10) var<storage, read_write> colourCounts: array<atomic<u32>>;
// For the first particle of a cell, the cell's size and its ticket. Zero for the others.
@group(0) @binding(11) var<storage, read_write> cellHeads: array<vec2u>;

fn isIn(cell: vec3i, p: u32) -> bool {
  return p < params.count && all(cellOf(particleAt(p).position) == cell);
}

fn visit(p: u32) {
  if (!isSearching()) {
    return;
  }
  let cell = cellOf(particleAt(p).position);
  var head = vec2u();
  if (p == 0u || !isIn(cell, p - 1u)) {
    head = vec2u(1u, atomicAdd(&colourCounts[colourOf(cell)], 1u));
    while (isIn(cell, p + head.x)) {
      head.x++;
    }
  }
  cellHeads[p] = head;
}
