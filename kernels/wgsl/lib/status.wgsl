// What the host reads after a frame.
//#include clock

@group(0) @binding(29) var<storage, read_write> status: Status;

// Keeps the first fault of the frame, since the later ones follow from it.
fn reportFault(fault: u32, owner: u32, position: vec3f) {
  if (atomicAdd(&status.faultCount, 1u) == 0u) {
    status.fault = fault;
    status.faultOwner = owner;
    status.faultStep = clock.step;
    status.faultPosition = position;
  }
}
