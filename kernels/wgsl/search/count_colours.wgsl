// For Gauss-Seidel: the first particle of each cell counts the cell's particles, and counts the cell in its colour.

import constants::WORKGROUP_SIZE;
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::particle::loadParticle;
import package::lib::search::colours::{CellHead, colourOf};
import package::lib::search::grid::cellOf;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;

@group(0) @binding(4) var<storage, read_write> colourCounts: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> cellHeads: array<CellHead>;

fn isInCell(cell: vec3i, p: u32) -> bool {
  return p < params.count && all(cellOf(loadParticle(sortedParticles, p).position, params) == cell);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSearching(clock)) {
    return;
  }
  let cell = cellOf(loadParticle(sortedParticles, p).position, params);
  var head = CellHead();
  if (p == 0u || !isInCell(cell, p - 1u)) {
    head = CellHead(1u, atomicAdd(&colourCounts[colourOf(cell)], 1u));
    while (isInCell(cell, p + head.particleCount)) {
      head.particleCount++;
    }
  }
  cellHeads[p] = head;
}
