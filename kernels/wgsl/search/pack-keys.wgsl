// Puts four keys into each texel, so that the search tests four particles with one read.
//#include texels clock

@group(0) @binding(10) var<storage, read> keys: array<vec4u>;
@group(0) @binding(11) var keyQuadsOut: texture_storage_2d<rgba32uint, write>;

@compute @workgroup_size(PARTICLE_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  if (isSearching() && 4u * thread.x < params.count) {
    textureStore(keyQuadsOut, texelOf(thread.x), keys[thread.x]);
  }
}
