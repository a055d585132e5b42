// A Jacobi pass has two halves (Yu et al. 2024, eq. 18). First each particle solves its constraint, and stores the
// impulses that it gives its neighbours. Then each gathers what it was given, so no two threads write one velocity.

import constants::{HAS_FLUID, HAS_HOURGLASS_CONTROL};
import package::lib::frame::params::Params;
import package::lib::points::point::Motion;
import package::lib::points::sample::{isFluid, Sample};
import package::lib::points::texels::{loadFloats, storeFloats};
import package::lib::sph::kernel::{kernelGradient, kernelValue};

// Neighbour b receives V_b (tensor grad W_b + hourglass W_b).
struct Impulses {
  tensor: mat3x3f,
  hourglass: vec3f,
  // The sum of what they receive, which the particle itself loses.
  total: vec3f,
}

fn velocityAfterGiving(impulses: Impulses, own: Motion, separation: vec3f) -> vec3f {
  return own.velocity + separation - own.inverseMass * impulses.total;
}

// The position is stored with the impulses, so that the gather needs no other read of a neighbour.
fn storeImpulses(records: texture_storage_2d_array<rgba32uint, write>, p: u32, impulses: Impulses, sample: Sample) {
  storeFloats(records, p, 0u, vec4f(impulses.tensor[0], sample.position.x));
  storeFloats(records, p, 1u, vec4f(impulses.tensor[1], sample.position.y));
  storeFloats(records, p, 2u, vec4f(impulses.tensor[2], sample.position.z));
  if (HAS_HOURGLASS_CONTROL || HAS_FLUID) {
    storeFloats(records, p, 3u, vec4f(impulses.hourglass, sample.solidVolume));
  }
}

// What particle b has given to the receiver, for each unit of the receiver's volume.
fn impulseFrom(records: texture_2d_array<u32>, b: u32, receiver: Sample, params: Params) -> vec3f {
  let x = loadFloats(records, b, 0u);
  let y = loadFloats(records, b, 1u);
  let z = loadFloats(records, b, 2u);
  let offset = receiver.position - vec3f(x.w, y.w, z.w);
  var impulse = mat3x3f(x.xyz, y.xyz, z.xyz) * kernelGradient(offset, params);
  if (HAS_HOURGLASS_CONTROL || HAS_FLUID) {
    let rest = loadFloats(records, b, 3u);
    impulse += select(vec3f(), rest.xyz * kernelValue(offset, params), HAS_HOURGLASS_CONTROL);
    // A solid's stress does not act on a fluid.
    impulse = select(impulse, vec3f(), isFluid(receiver) && rest.w > 0.0);
  }
  return impulse;
}
