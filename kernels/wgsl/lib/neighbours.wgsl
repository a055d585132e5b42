// Reading the neighbour lists. Layer 0 holds the counts and layer k + 1 everyone's k-th neighbour.
//#include texels wendland

@group(0) @binding(44) var neighbours: texture_2d_array<u32>;
@group(0) @binding(42) var seenPlaces: texture_2d<f32>;

fn neighbourCount(p: u32) -> u32 {
  return bitsAt(neighbours, p, 0u).x;
}

fn neighbourAt(p: u32, k: u32) -> u32 {
  return bitsAt(neighbours, p, k + 1u).x;
}

fn placeOf(p: u32) -> Place {
  let texel = textureLoad(seenPlaces, texelOf(p), 0);
  return Place(texel.xyz, texel.w);
}

// V_b grad W_b(x_p), before correction. A solid's strain takes no notice of the fluid around it.
fn gradientWeight(position: vec3f, neighbour: Place) -> vec3f {
  return max(neighbour.volume, 0.0) * kernelGradient(neighbour.position - position);
}
