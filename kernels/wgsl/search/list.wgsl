// The neighbours within two spacings (Yu et al. 2024, section 4.2). A list that overflows is still counted in full,
// so that the host can make room and run the frame again.
//#include grid each-particle

@group(0) @binding(10) var<storage, read> places: array<Place>;
@group(0) @binding(11) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(12) var<storage, read_write> neighbours: array<u32>;
@group(0) @binding(13) var<storage, read_write> status: Status;

fn visit(p: u32) {
  let position = places[p].position;
  let home = cellOf(position);
  let support = 2.0 * params.spacing;
  var count = 0u;
  let cells = select(27u, 0u, places[p].volume == 0.0);
  for (var n = 0u; n < cells; n++) {
    let cell = cellAround(home, n);
    let bucket = bucketOf(cell);
    let end = bucketStarts[bucket + 1u];
    for (var b = bucketStarts[bucket]; b < end; b++) {
      let other = places[b];
      let offset = other.position - position;
      let isNear = dot(offset, offset) < support * support && b != p && other.volume != 0.0;
      // Two of the 27 cells may share a bucket, and must not list its particles twice.
      if (isNear && all(cellOf(other.position) == cell)) {
        count++;
        if (count <= params.neighbourCapacity) {
          neighbours[count * params.count + p] = b;
        }
      }
    }
  }
  neighbours[p] = min(count, params.neighbourCapacity);
  if (count > params.neighbourCapacity) {
    atomicMax(&status.neighboursNeeded, count);
  }
}
