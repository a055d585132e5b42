// Lists the occupied cells by colour, as lib/search/colours.wgsl describes. Their order within a colour is arbitrary,
// which is harmless because they never interact.

import constants::{COLOURS, WORKGROUP_SIZE};
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::Point;
import package::lib::search::colours::{CellHead, colourOf};
import package::lib::search::grid::cellOf;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<storage, read> points: array<Point>;
@group(0) @binding(4) var<storage, read> cellHeads: array<CellHead>;
@group(0) @binding(5) var<storage, read> colourCounts: array<u32>;

@group(0) @binding(6) var<storage, read_write> colouredCells: array<Range>;

fn colourStart(colour: u32) -> u32 {
  var start = COLOURS;
  for (var earlier = 0u; earlier < colour; earlier++) {
    start += colourCounts[earlier];
  }
  return start;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (!isSearching(clock)) {
    return;
  }
  if (p < COLOURS) {
    colouredCells[p] = Range(colourStart(p), colourStart(p + 1u));
  }
  if (p < params.count && cellHeads[p].particleCount > 0u) {
    let head = cellHeads[p];
    colouredCells[colourStart(colourOf(cellOf(points[p].position, params))) + head.rank] = Range(p, p + head.particleCount);
  }
}
