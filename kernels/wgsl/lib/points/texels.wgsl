// What a thread reads of its neighbours is kept in textures, with a layer for every four numbers. A texture has no
// binding limit, and its cache is made for scattered reads.

import constants::{TEXTURE_WIDTH, TILE_SIDE};

// Runs of 16 elements fill squares of texels, which is how GPUs lay textures out in memory.
fn texelOf(index: u32) -> vec2u {
  let tile = index / (TILE_SIDE * TILE_SIDE);
  let across = TEXTURE_WIDTH / TILE_SIDE;
  return TILE_SIDE * vec2u(tile % across, tile / across) + vec2u(index, index / TILE_SIDE) % TILE_SIDE;
}

// The textures are of integers, since an integer that was stored as a float might be flushed to zero.
fn loadBits(records: texture_2d_array<u32>, index: u32, layer: u32) -> vec4u {
  return textureLoad(records, texelOf(index), layer, 0);
}

fn loadFloats(records: texture_2d_array<u32>, index: u32, layer: u32) -> vec4f {
  return bitcast<vec4f>(loadBits(records, index, layer));
}

fn storeBits(records: texture_storage_2d_array<rgba32uint, write>, index: u32, layer: u32, bits: vec4u) {
  textureStore(records, texelOf(index), layer, bits);
}

fn storeFloats(records: texture_storage_2d_array<rgba32uint, write>, index: u32, layer: u32, floats: vec4f) {
  storeBits(records, index, layer, bitcast<vec4u>(floats));
}
