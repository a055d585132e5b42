// What changes from step to step. step/tick.wgsl advances it.
struct Clock {
  // Counted from the start of the frame.
  step: u32,
  // Set if this step skips the sort and the neighbour search, and uses the lists of the last.
  reusesNeighbours: u32,
}

fn isSearching(clock: Clock) -> bool {
  return clock.reusesNeighbours == 0u;
}
