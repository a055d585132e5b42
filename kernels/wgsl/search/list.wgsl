// The neighbours within a cell's width (Yu et al. 2024, section 4.2). A list that overflows is still counted in full,
// so that the host can make room and run the frame again. Particles with a wall between them are not neighbours.
//#include state grid walls status each-particle

@group(0) @binding(10) var keyQuads: texture_2d<u32>;
@group(0) @binding(11) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(12) var neighboursOut: texture_storage_2d_array<r32uint, write>;

// The cells from `first` along x to `lastX`, whose buckets are consecutive.
struct Run {
  first: vec3i,
  lastX: i32,
}

var<private> count: u32;
var<private> ownWalls: mat4x4f;
var<private> ownPosition: vec3f;

fn lowestBit(bits: u32) -> u32 {
  return countOneBits(~bits & (bits - 1u));
}

// Each must lie behind a wall of the other. That is the same for both, and does not part two beside a convex corner.
fn withoutWalledOff(bits: u32, batch: u32) -> u32 {
  // Most particles have no wall near and skip the first loop, and nearly all skip the second.
  let hasWall = any(ownWalls[0].xyz != vec3f()) || any(ownWalls[CONTACT_SLOTS].xyz != vec3f());
  var hidden = 0u;
  for (var left = select(0u, bits, hasWall); left != 0u; left &= left - 1u) {
    let bit = lowestBit(left);
    hidden |= u32(isBehind(ownWalls, particleAt(batch + bit).position - ownPosition)) << bit;
  }
  for (var left = hidden; left != 0u; left &= left - 1u) {
    let bit = lowestBit(left);
    hidden ^= u32(!isBehind(wallsOf(batch + bit), ownPosition - particleAt(batch + bit).position)) << bit;
  }
  return bits & ~hidden;
}

// A bit for each of four keys that is in reach of the point. Two runs may share buckets, and must not list a particle
// twice, so it must also lie in this one. A far particle whose key and bucket both happen to match has no weight.
fn inReach(keys: vec4u, point: vec3i, run: Run) -> u32 {
  let corner = run.first << vec3u(CELL_BITS);
  let x = (vec4i(keys) - corner.x) & vec4i(1023);
  let y = (vec4i(keys >> vec4u(10u)) - corner.y) & vec4i(1023);
  let z = (vec4i(keys >> vec4u(20u)) - corner.z) & vec4i(1023);
  let isInRun = (x < vec4i((run.lastX + 1 - run.first.x) * CELL_WIDTH)) & ((y | z) < vec4i(CELL_WIDTH));
  let own = point - corner;
  let squared = (x - own.x) * (x - own.x) + (y - own.y) * (y - own.y) + (z - own.z) * (z - own.z);
  let bits = select(vec4u(), vec4u(1u, 2u, 4u, 8u), isInRun & (squared < vec4i(CELL_WIDTH * CELL_WIDTH)) & (keys < vec4u(ABSENT)));
  return bits.x | bits.y | bits.z | bits.w;
}

fn listRun(p: u32, point: vec3i, run: Run) {
  let bucket = bucketOf(run.first);
  let start = bucketStarts[bucket];
  let end = bucketStarts[bucket + u32(run.lastX - run.first.x) + 1u];
  // Testing 32 before storing any keeps the threads of a GPU in step.
  for (var batch = start & ~3u; batch < end; batch += 32u) {
    var bits = 0u;
    for (var at = batch; at < min(batch + 32u, end); at += 4u) {
      bits |= inReach(textureLoad(keyQuads, texelOf(at / 4u), 0), point, run) << (at - batch);
    }
    if (HAS_WALLS) {
      bits = withoutWalledOff(bits, batch);
    }
    for (; bits != 0u; bits &= bits - 1u) {
      let b = batch + lowestBit(bits);
      if (b >= start && b < end && b != p) {
        count++;
        textureStore(neighboursOut, texelOf(p), min(count, params.neighbourCapacity), vec4u(b));
      }
    }
  }
}

fn visit(p: u32) {
  if (!isSearching()) {
    return;
  }
  let particle = particleAt(p);
  ownPosition = particle.position;
  if (HAS_WALLS) {
    ownWalls = wallsOf(p);
  }
  let point = latticeOf(particle.position);
  let home = point >> vec3u(CELL_BITS);
  let rows = select(0, 9, hasBegun(particle));
  for (var row = 0; row < rows; row++) {
    let z = i32(row > 2) + i32(row > 5);
    var first = home + vec3i(0, row - 3 * z, z) - 1;
    // A row that crosses into another block is two runs.
    while (first.x <= home.x + 1) {
      let lastX = min(home.x + 1, first.x | (RUN - 1));
      listRun(p, point, Run(first, lastX));
      first.x = lastX + 1;
    }
  }
  textureStore(neighboursOut, texelOf(p), 0u, vec4u(min(count, params.neighbourCapacity)));
  if (count > params.neighbourCapacity) {
    atomicMax(&status.neighboursNeeded, count);
  }
  if (count > MOST_NEIGHBOURS) {
    reportFault(FAULT_CROWDING, particle.material, particle.position);
  }
}
