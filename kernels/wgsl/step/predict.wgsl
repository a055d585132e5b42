// v = v^n + dt f / m and the current volume V = V0 det F (Yu et al. 2024, algorithm 1 and section 3.2).
// A step that searches also moves each particle to its slot in cell order.
//#include materials poses rank state set-particle set-place set-motion each-particle

@group(0) @binding(10) var<storage, read_write> keys: array<u32>;

fn visit(lastSlot: u32) {
  let particle = particleAt(lastSlot);
  var p = lastSlot;
  if (isSearching()) {
    p = slotInCellOrder(particle);
    keys[p] = keyOf(latticeOf(particle.position)) | select(ABSENT, 0u, hasBegun(particle));
  }
  let material = materials[particle.material];
  var volume = 0.0;
  var motion = Motion(particle.velocity, 0.0);
  if (hasBegun(particle)) {
    let volumeRatio = sqrt(max(determinant(IDENTITY + stretchOf(particle)), 1e-12));
    volume = particle.restVolume * select(volumeRatio, -1.0, isFluid(material));
    motion = predictedMotion(particle.position, particle.velocity, material.density * particle.restVolume, particle.pin);
  }
  setParticle(p, particle);
  setPlace(p, Place(particle.position, volume));
  setMotion(p, motion);
}
