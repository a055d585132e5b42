//#include texels

@group(0) @binding(43) var seenMotions: texture_2d<f32>;

fn motionOf(p: u32) -> Motion {
  let texel = textureLoad(seenMotions, texelOf(p), 0);
  return Motion(texel.xyz, texel.w);
}
