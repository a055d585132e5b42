import constants::HAS_FLUID;
import package::lib::points::texels::texelOf;

// A particle as a sample in its neighbours' SPH sums. It is one texel, so that those loops touch little memory.
struct Sample {
  position: vec3f,
  // V = V0 det F. It is zero for a particle that is not yet emitted or has been removed.
  volume: f32,
  // The same for a solid, and zero for a fluid: a solid's strain takes no notice of the fluid around it.
  solidVolume: f32,
}

// A neighbour list may still hold a particle that has just been removed.
fn isPresent(sample: Sample) -> bool {
  return sample.volume != 0.0;
}

fn isSolid(sample: Sample) -> bool {
  return sample.solidVolume > 0.0;
}

fn isFluid(sample: Sample) -> bool {
  return HAS_FLUID && sample.volume > sample.solidVolume;
}

fn absentSample(position: vec3f) -> Sample {
  return Sample(position, 0.0, 0.0);
}

// The texel's sign bit tells a fluid from a solid.
fn loadSample(samples: texture_2d<f32>, p: u32) -> Sample {
  let texel = textureLoad(samples, texelOf(p), 0);
  return Sample(texel.xyz, abs(texel.w), max(texel.w, 0.0));
}

fn storeSample(samples: texture_storage_2d<rgba32float, write>, p: u32, sample: Sample) {
  textureStore(samples, texelOf(p), vec4f(sample.position, select(sample.volume, -sample.volume, isFluid(sample))));
}
