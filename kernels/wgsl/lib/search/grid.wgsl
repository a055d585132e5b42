// An endless grid of cells, hashed into buckets, so that a scene needs no domain box. The search sees positions
// rounded to a finer lattice, on which a position fits into a key of one word.

import constants::CELL_BITS;
import package::lib::frame::params::Params;

const CELL_WIDTH = 1 << CELL_BITS;
// Cells along x that have consecutive buckets.
const RUN_LENGTH = 16;
// Set in the key of a particle that is not in the step.
const ABSENT_KEY = 0x80000000u;

// One product and no sum, so that every stage rounds it alike.
fn latticeOf(position: vec3f, params: Params) -> vec3i {
  return vec3i(floor(position * params.latticeScale));
}

fn cellOf(position: vec3f, params: Params) -> vec3i {
  return latticeOf(position, params) >> vec3u(CELL_BITS);
}

// Ten bits an axis, which repeat every 16 cells.
fn keyOf(point: vec3i) -> u32 {
  let bits = vec3u(point & vec3i(1023));
  return bits.x | (bits.y << 10u) | (bits.z << 20u);
}

// From a lattice point to the nearest one that has this key.
fn offsetToKey(key: u32, origin: vec3i) -> vec3i {
  return ((vec3i(vec3u(key, key >> 10u, key >> 20u)) - origin + 512) & vec3i(1023)) - 512;
}

// For n from 0 to 26, a cell and those that touch it.
fn cellAround(home: vec3i, n: u32) -> vec3i {
  return home + vec3i(vec3u(n % 3u, n / 3u % 3u, n / 9u)) - 1;
}

// A block of 16 x 4 x 4 cells has consecutive buckets, which keeps neighbours near each other in memory.
// The table goes on past its mask, so that no block wraps around.
fn bucketOf(cell: vec3i, params: Params) -> u32 {
  let block = vec3u(cell >> vec3u(4u, 2u, 2u)) * vec3u(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu);
  let mixed = block.x + block.y + block.z;
  let hash = (mixed ^ (mixed >> 15u)) * 0x2c1b3c6du;
  let within = vec3u(cell & vec3i(RUN_LENGTH - 1, 3, 3));
  return ((hash >> 8u) & params.bucketMask) + within.x + u32(RUN_LENGTH) * (within.y + 4u * within.z);
}
