// The least that any iteration must do: sum the neighbours' weighted velocities, and give each a part of the sum.
// The scatter is plain, so it races. That spoils only its result, which nothing uses.

import constants::{SCATTERS, WORKGROUP_SIZE};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::loadMotion;
import package::lib::points::sample::loadSample;
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::kernel::kernelValue;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var neighbours: texture_2d_array<u32>;
@group(0) @binding(3) var sampleTexture: texture_2d<f32>;
@group(0) @binding(4) var motionTexture: texture_2d<f32>;

@group(0) @binding(5) var<storage, read_write> scattered: array<vec4f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let position = loadSample(sampleTexture, p).position;
  let count = neighbourCount(neighbours, p);
  var sum = vec3f();
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(neighbours, p, k);
    sum += loadMotion(motionTexture, b).velocity * kernelValue(loadSample(sampleTexture, b).position - position, params);
  }
  if (SCATTERS) {
    for (var k = 0u; k < count; k++) {
      let b = neighbourAt(neighbours, p, k);
      scattered[b] += vec4f(sum * kernelValue(loadSample(sampleTexture, b).position - position, params), 0.0);
    }
  } else {
    scattered[p] = vec4f(sum, 0.0);
  }
}
