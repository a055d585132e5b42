// Lists the occupied cells by colour. Their order within a colour is arbitrary, and harmless: they never interact.
//#include grid clock

@group(0) @binding(10) var<storage, read> places: array<Place>;
@group(0) @binding(11) var<storage, read> cellHeads: array<vec2u>;
@group(0) @binding(12) var<storage, read> colourCounts: array<u32>;
@group(0) @binding(13) var<storage, read_write> colouredCells: array<vec2u>;

fn colourStart(colour: u32) -> u32 {
  var start = COLOURS;
  for (var earlier = 0u; earlier < colour; earlier++) {
    start += colourCounts[earlier];
  }
  return start;
}

@compute @workgroup_size(PARTICLE_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = thread.x;
  if (!isSearching()) {
    return;
  }
  if (p < COLOURS) {
    colouredCells[p] = vec2u(colourStart(p), colourStart(p + 1u));
  }
  if (p < params.count && cellHeads[p].x > 0u) {
    let head = cellHeads[p];
    colouredCells[colourStart(colourOf(cellOf(places[p].position))) + head.y] = vec2u(p, p + head.x);
  }
}
