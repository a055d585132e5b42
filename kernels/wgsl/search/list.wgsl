// The neighbours within a cell's width (Yu et al. 2024, section 4.2). A list that overflows is still counted in full,
// so that the host can make room and run the frame again.
//#include state grid clock each-particle

@group(0) @binding(10) var keys: texture_2d<u32>;
@group(0) @binding(11) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(12) var neighboursOut: texture_storage_2d_array<r32uint, write>;
@group(0) @binding(13) var<storage, read_write> status: Status;

var<private> count: u32;

fn keyAt(p: u32) -> u32 {
  return textureLoad(keys, texelOf(p), 0).x;
}

// Looks through the cells from `first` along x to `lastX`, whose buckets are consecutive.
fn listRun(p: u32, point: vec3i, first: vec3i, lastX: i32) {
  let bucket = bucketOf(first);
  let last = vec3i(lastX, first.yz);
  let end = bucketStarts[bucket + u32(lastX - first.x) + 1u];
  for (var b = bucketStarts[bucket]; b < end; b++) {
    let key = keyAt(b);
    let offset = offsetTo(key, point);
    // Two runs may share buckets, and must not list their particles twice. A far particle whose key and bucket both
    // happen to match is listed, and does no harm: it has no weight.
    let cell = (point + offset) >> vec3u(CELL_BITS);
    let isInRun = all(first <= cell) & all(cell <= last);
    if (isInRun & (dot(offset, offset) < (1 << (2u * CELL_BITS))) & (b != p) & (key < ABSENT)) {
      count++;
      textureStore(neighboursOut, texelOf(p), min(count, params.neighbourCapacity), vec4u(b));
    }
  }
}

fn visit(p: u32) {
  if (!isSearching()) {
    return;
  }
  let point = latticeOf(particleAt(p).position);
  let home = point >> vec3u(CELL_BITS);
  let rows = select(0, 9, keyAt(p) < ABSENT);
  for (var row = 0; row < rows; row++) {
    let z = i32(row > 2) + i32(row > 5);
    var first = home + vec3i(0, row - 3 * z, z) - 1;
    // A row that crosses into another block is two runs.
    while (first.x <= home.x + 1) {
      let lastX = min(home.x + 1, first.x | (RUN - 1));
      listRun(p, point, first, lastX);
      first.x = lastX + 1;
    }
  }
  textureStore(neighboursOut, texelOf(p), 0u, vec4u(min(count, params.neighbourCapacity)));
  if (count > params.neighbourCapacity) {
    atomicMax(&status.neighboursNeeded, count);
  }
}
