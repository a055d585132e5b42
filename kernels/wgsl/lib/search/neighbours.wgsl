// The neighbour lists. Layer 0 holds the counts, and layer k + 1 holds every particle's k-th neighbour.

import package::lib::points::texels::loadBits;

fn neighbourCount(lists: texture_2d_array<u32>, p: u32) -> u32 {
  return loadBits(lists, p, 0u).x;
}

fn neighbourAt(lists: texture_2d_array<u32>, p: u32, k: u32) -> u32 {
  return loadBits(lists, p, k + 1u).x;
}
