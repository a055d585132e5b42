// A particle that would be born on top of a living one is not born: the two would be thrown apart.
//#include grid clock each-particle

@group(0) @binding(10) var<storage, read> sorted: array<Particle>;
@group(0) @binding(11) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(12) var<storage, read_write> places: array<Place>;
@group(0) @binding(13) var<storage, read_write> status: Status;

// In spacings, just under what position correction keeps, so that a stream does not block itself.
const CLEARANCE = 0.7;

fn visit(p: u32) {
  if (sorted[p].life != clock.first + 1u) {
    return;
  }
  let position = sorted[p].position;
  for (var n = 0u; n < 27u; n++) {
    let bucket = bucketOf(cellAround(cellOf(position), n));
    for (var b = bucketStarts[bucket]; b < bucketStarts[bucket + 1u]; b++) {
      // Of two that are due together, the earlier id goes first.
      let isThere = sorted[b].life == ALIVE || (sorted[b].life == sorted[p].life && sorted[b].id < sorted[p].id);
      if (isThere && distance(sorted[b].position, position) < CLEARANCE * params.spacing) {
        places[p].volume = 0.0;
        atomicAdd(&status.stillborn, 1u);
        return;
      }
    }
  }
}
