// The correction matrix L (Yu et al. 2024, eq. 10), and lambda = 0, which begins the paper's iterations (algorithm 1).

import constants::WORKGROUP_SIZE;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::sample::{isSolid, loadSample};
import package::lib::sph::impulses::{Impulses, storeImpulses};
import package::lib::sph::stencil::{measureStencil, storeStencil};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var neighbours: texture_2d_array<u32>;
@group(0) @binding(3) var sampleTexture: texture_2d<f32>;
@group(0) @binding(4) var motionTexture: texture_2d<f32>;

@group(0) @binding(5) var stencils: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(6) var<storage, read_write> lambdas: array<f32>;
@group(0) @binding(7) var impulseTexture: texture_storage_2d_array<rgba32uint, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let sample = loadSample(sampleTexture, p);
  if (isSolid(sample)) {
    storeStencil(stencils, p, measureStencil(neighbours, sampleTexture, motionTexture, p, params));
  }
  lambdas[p] = 0.0;
  storeImpulses(impulseTexture, p, Impulses(), sample);
}
