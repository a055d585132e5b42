// Leaves out the births that have no room. A single release does not land on top of living particles. A stream may,
// since it has a rate to deliver and position correction parts them, until its nozzle is choked.
//#include grid wendland status state set-place set-motion each-particle

@group(0) @binding(11) var<storage, read> bucketStarts: array<u32>;

// In spacings, just under what position correction keeps.
const CLEARANCE = 0.7;
// The sum of V W at the back of a nozzle. A free stream gives a third, and one inside other material four thirds.
const CHOKED = 2.0;

fn visit(p: u32) {
  let particle = particleAt(p);
  if (particle.life != clock.step + 1u) {
    return;
  }
  let position = particle.position;
  var nearest = 1e30;
  var crowding = 0.0;
  for (var n = 0u; n < 27u; n++) {
    let cell = cellAround(cellOf(position), n);
    let bucket = bucketOf(cell);
    for (var b = bucketStarts[bucket]; b < bucketStarts[bucket + 1u]; b++) {
      let other = particleAt(b);
      // Of two that are due together, the earlier id goes first.
      let isThere = other.life == ALIVE || (other.life == particle.life && other.id < particle.id);
      // Two of these cells may share a bucket.
      if (isThere && all(cellOf(other.position) == cell)) {
        nearest = min(nearest, distance(other.position, position));
        crowding += other.restVolume * kernelValue(other.position - position);
      }
    }
  }
  if (select((nearest < CLEARANCE * params.spacing), (crowding > CHOKED), particle.held > 0.0)) {
    setPlace(p, Place(position, 0.0));
    setMotion(p, Motion());
    atomicAdd(&status.stillborn, 1u);
  }
}
