// Counts the steps of the frame on the GPU, so that one submission can hold many, and decides whether the next searches.

@group(0) @binding(10) var<storage, read_write> clock: Clock;
@group(0) @binding(11) var<storage, read_write> status: Status;

@compute @workgroup_size(1)
fn main() {
  clock.step++;
  clock.keepsNeighbours = 1u - atomicExchange(&status.listsAreStale, 0u);
}
