// Counts the steps of the frame on the GPU, so that one submission can hold many.

@group(0) @binding(10) var<storage, read_write> clock: Span;

@compute @workgroup_size(1)
fn main() {
  clock.first++;
}
