// Where a frame first went wrong.
struct Fault {
  position: vec3f,
  // One of the FAULT constants, or zero.
  kind: u32,
  // The particle's material, or the cloth's vertex.
  owner: u32,
  step: u32,
}

// What the host reads after a frame.
struct Status {
  // Written by the thread that raises `faultCount` from zero, since later faults follow from the first.
  fault: Fault,
  faultCount: atomic<u32>,
  // The most neighbours that any particle had, once that is more than its list holds.
  neighboursNeeded: atomic<u32>,
  // Particles that were killed, crushed or rejected.
  removed: atomic<u32>,
  // Emitted particles that found their place taken.
  rejected: atomic<u32>,
  // Set if the next step must search for neighbours again.
  listsAreStale: atomic<u32>,
  // While settling, whether a collider has pushed on any particle.
  isSupported: atomic<u32>,
}
