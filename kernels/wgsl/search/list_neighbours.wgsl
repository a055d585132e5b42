// Lists the neighbours within a cell's width (Yu et al. 2024, section 4.2). A list that overflows is still counted in
// full, so that the host can make room and run the frame again. Particles with a wall between them are not neighbours.

import constants::{CELL_BITS, FAULT_NEIGHBOURS, HAS_WALLS, MAX_NEIGHBOURS, WORKGROUP_SIZE};
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::frame::status::{Fault, Status};
import package::lib::math::vector::lowestBit;
import package::lib::points::particle::{isActiveIn, loadParticle};
import package::lib::points::texels::texelOf;
import package::lib::search::grid::{ABSENT_KEY, bucketOf, CELL_WIDTH, latticeOf, RUN_LENGTH};
import package::lib::search::walls::{CLOTH_WALL, isBehind, loadWalls};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(4) var keyTexture: texture_2d<u32>;
@group(0) @binding(5) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(6) var walls: texture_2d_array<u32>;

@group(0) @binding(7) var neighbours: texture_storage_2d_array<r32uint, write>;
@group(0) @binding(8) var<storage, read_write> status: Status;

// The cells from `first` along x to `lastX`, whose buckets are consecutive.
struct CellRun {
  first: vec3i,
  lastX: i32,
}

// The particle whose neighbours are wanted.
struct Query {
  p: u32,
  position: vec3f,
  latticePoint: vec3i,
  walls: mat4x4f,
}

// Clears the bits of candidates that are behind a wall, where bit n stands for particle batch + n. Each of the pair must
// lie behind a wall of the other, which gives both the same answer, and does not part two beside a convex corner.
fn withoutHidden(bits: u32, batch: u32, query: Query) -> u32 {
  // Most particles have no wall near and skip the first loop, and nearly all skip the second.
  let hasWall = any(query.walls[0].xyz != vec3f()) || any(query.walls[CLOTH_WALL].xyz != vec3f());
  var hidden = 0u;
  for (var left = select(0u, bits, hasWall); left != 0u; left &= left - 1u) {
    let bit = lowestBit(left);
    hidden |= u32(isBehind(query.walls, loadParticle(sortedParticles, batch + bit).position - query.position)) << bit;
  }
  for (var left = hidden; left != 0u; left &= left - 1u) {
    let bit = lowestBit(left);
    let offset = query.position - loadParticle(sortedParticles, batch + bit).position;
    hidden ^= u32(!isBehind(loadWalls(walls, batch + bit), offset)) << bit;
  }
  return bits & ~hidden;
}

// A bit for each of four keys that is in reach of the point. Two runs may share buckets, and must not list a particle
// twice, so it must also lie in this run. A far particle whose key and bucket both happen to match has no weight.
fn keysInReach(keys: vec4u, point: vec3i, run: CellRun) -> u32 {
  let corner = run.first << vec3u(CELL_BITS);
  let x = (vec4i(keys) - corner.x) & vec4i(1023);
  let y = (vec4i(keys >> vec4u(10u)) - corner.y) & vec4i(1023);
  let z = (vec4i(keys >> vec4u(20u)) - corner.z) & vec4i(1023);
  let isInRun = (x < vec4i((run.lastX + 1 - run.first.x) * CELL_WIDTH)) & ((y | z) < vec4i(CELL_WIDTH));
  let own = point - corner;
  let squared = (x - own.x) * (x - own.x) + (y - own.y) * (y - own.y) + (z - own.z) * (z - own.z);
  let bits = select(vec4u(), vec4u(1u, 2u, 4u, 8u), isInRun & (squared < vec4i(CELL_WIDTH * CELL_WIDTH)) & (keys < vec4u(ABSENT_KEY)));
  return bits.x | bits.y | bits.z | bits.w;
}

// Appends the run's neighbours to a list of this length, and gives its new length.
fn listRun(query: Query, run: CellRun, listed: u32) -> u32 {
  var count = listed;
  let bucket = bucketOf(run.first, params);
  let start = bucketStarts[bucket];
  let end = bucketStarts[bucket + u32(run.lastX - run.first.x) + 1u];
  // Testing 32 before storing any keeps the threads of a GPU in step.
  for (var batch = start & ~3u; batch < end; batch += 32u) {
    var bits = 0u;
    for (var at = batch; at < min(batch + 32u, end); at += 4u) {
      bits |= keysInReach(textureLoad(keyTexture, texelOf(at / 4u), 0), query.latticePoint, run) << (at - batch);
    }
    if (HAS_WALLS) {
      bits = withoutHidden(bits, batch, query);
    }
    for (; bits != 0u; bits &= bits - 1u) {
      let b = batch + lowestBit(bits);
      if (b >= start && b < end && b != query.p) {
        count++;
        textureStore(neighbours, texelOf(query.p), min(count, params.neighbourCapacity), vec4u(b));
      }
    }
  }
  return count;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isSearching(clock)) {
    return;
  }
  let particle = loadParticle(sortedParticles, p);
  var query = Query(p, particle.position, latticeOf(particle.position, params), mat4x4f());
  if (HAS_WALLS) {
    query.walls = loadWalls(walls, p);
  }
  let home = query.latticePoint >> vec3u(CELL_BITS);
  let rows = select(0, 9, isActiveIn(particle, clock.step));
  var count = 0u;
  for (var row = 0; row < rows; row++) {
    let z = i32(row > 2) + i32(row > 5);
    var first = home + vec3i(0, row - 3 * z, z) - 1;
    // A row that crosses into another block is two runs.
    while (first.x <= home.x + 1) {
      let lastX = min(home.x + 1, first.x | (RUN_LENGTH - 1));
      count = listRun(query, CellRun(first, lastX), count);
      first.x = lastX + 1;
    }
  }
  textureStore(neighbours, texelOf(p), 0u, vec4u(min(count, params.neighbourCapacity)));
  if (count > params.neighbourCapacity) {
    atomicMax(&status.neighboursNeeded, count);
  }
  if (count > MAX_NEIGHBOURS && atomicAdd(&status.faultCount, 1u) == 0u) {
    status.fault = Fault(particle.position, FAULT_NEIGHBOURS, particle.material, clock.step);
  }
}
