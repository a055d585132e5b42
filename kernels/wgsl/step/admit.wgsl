// A particle that would be born on top of a living one is not born: the two would be thrown apart.
//#include grid clock state set-place each-particle

@group(0) @binding(11) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(13) var<storage, read_write> status: Status;

// In spacings, just under what position correction keeps, so that a stream does not block itself.
const CLEARANCE = 0.7;

fn visit(p: u32) {
  let particle = particleAt(p);
  if (particle.life != clock.step + 1u) {
    return;
  }
  let position = particle.position;
  for (var n = 0u; n < 27u; n++) {
    let bucket = bucketOf(cellAround(cellOf(position), n));
    for (var b = bucketStarts[bucket]; b < bucketStarts[bucket + 1u]; b++) {
      let other = particleAt(b);
      // Of two that are due together, the earlier id goes first.
      let isThere = other.life == ALIVE || (other.life == particle.life && other.id < particle.id);
      if (isThere && distance(other.position, position) < CLEARANCE * params.spacing) {
        setPlace(p, Place(position, 0.0));
        atomicAdd(&status.stillborn, 1u);
        return;
      }
    }
  }
}
