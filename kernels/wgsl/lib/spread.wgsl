// The first half of a Jacobi pass. The stage that includes this runs beside its neighbours, which still see the
// velocity from before the pass.
//#include neighbours seen-motions

@group(0) @binding(3) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(46) var spreadsOut: texture_storage_2d_array<rgba32uint, write>;

// The position rides with the impulse, so that lib/gather.wgsl needs no other read of a neighbour.
fn setSpread(p: u32, spread: Spread) {
  let place = placeOf(p);
  let texel = texelOf(p);
  textureStore(spreadsOut, texel, 0u, bitsOf(spread.impulse[0], place.position.x));
  textureStore(spreadsOut, texel, 1u, bitsOf(spread.impulse[1], place.position.y));
  textureStore(spreadsOut, texel, 2u, bitsOf(spread.impulse[2], place.position.z));
  if (HAS_BONDS || HAS_FLUID) {
    textureStore(spreadsOut, texel, 3u, bitsOf(spread.bond, place.volume));
  }
  let own = motionOf(p);
  motions[p].velocity = own.velocity + spread.separation - own.inverseMass * spread.recoil;
}
