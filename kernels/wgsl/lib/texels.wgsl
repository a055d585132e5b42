// What a particle's neighbours read of it is kept in textures, with a layer for every four numbers. A texture has no
// binding limit, and its cache is made for scattered reads.

// Runs of 16 particles fill squares of texels, which is how GPUs lay textures out in memory.
fn texelOf(p: u32) -> vec2u {
  let tile = p / (TILE_SIDE * TILE_SIDE);
  let across = TEXTURE_WIDTH / TILE_SIDE;
  return TILE_SIDE * vec2u(tile % across, tile / across) + vec2u(p, p / TILE_SIDE) % TILE_SIDE;
}

// Records hold bits, since an integer that was stored as a float might be flushed to zero.
fn bitsAt(records: texture_2d_array<u32>, p: u32, layer: u32) -> vec4u {
  return textureLoad(records, texelOf(p), layer, 0);
}

fn floatsAt(records: texture_2d_array<u32>, p: u32, layer: u32) -> vec4f {
  return bitcast<vec4f>(bitsAt(records, p, layer));
}

fn bitsOf(triple: vec3f, last: f32) -> vec4u {
  return bitcast<vec4u>(vec4f(triple, last));
}
