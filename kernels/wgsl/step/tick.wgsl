// Counts the steps of the frame on the GPU, so that one submission can hold many, and decides whether the next searches.

import package::lib::frame::clock::Clock;
import package::lib::frame::status::Status;

@group(0) @binding(0) var<storage, read_write> clock: Clock;
@group(0) @binding(1) var<storage, read_write> status: Status;

@compute @workgroup_size(1)
fn main() {
  clock.step++;
  clock.reusesNeighbours = 1u - atomicExchange(&status.listsAreStale, 0u);
}
