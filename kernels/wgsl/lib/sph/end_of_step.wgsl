// What the end of the step needs from a particle's neighbours, in one loop because they share their reads.

import constants::HAS_FLUID;
import package::lib::frame::params::Params;
import package::lib::math::tensor::outer;
import package::lib::points::particle::{fluidStateOf, loadParticle};
import package::lib::points::point::loadMotion;
import package::lib::points::sample::{isFluid, isPresent, isSolid, loadSample};
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::damping::{fluidDamping, restDamping};
import package::lib::sph::kernel::{gradientWeight, kernelValue};
import package::lib::sph::separation::{JACOBI_SEPARATION, overlapWith};

struct EndOfStepSums {
  // The argument of `correctedIncrement`.
  gradient: mat3x3f,
  // The change of velocity by XSPH (Yu et al. 2024, eq. 20), weighted so that unlike particles keep their momentum.
  xsph: vec3f,
  // Without colliders, at the start and at the end of the step.
  kernelSum: f32,
  endKernelSum: f32,
  // The sum of V W (v_b - v_p).
  relativeVelocity: vec3f,
  touchesSolid: bool,
  // The displacement that removes the overlaps which the step leaves.
  overlap: vec3f,
}

fn sumForEndOfStep(
  lists: texture_2d_array<u32>,
  samples: texture_2d<f32>,
  motions: texture_2d<f32>,
  particles: texture_2d_array<u32>,
  p: u32,
  params: Params,
) -> EndOfStepSums {
  let sample = loadSample(samples, p);
  let own = loadMotion(motions, p);
  var sums = EndOfStepSums();
  sums.kernelSum = sample.volume * kernelValue(vec3f(), params);
  sums.endKernelSum = sums.kernelSum;
  let count = neighbourCount(lists, p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(lists, p, k);
    let neighbour = loadSample(samples, b);
    let other = loadMotion(motions, b);
    let offset = neighbour.position - sample.position;
    let relative = other.velocity - own.velocity;
    let endOffset = offset + params.dt * relative;
    let weight = kernelValue(offset, params);
    sums.gradient += outer(relative, gradientWeight(sample.position, neighbour, params));
    sums.kernelSum += neighbour.volume * weight;
    if (HAS_FLUID) {
      sums.endKernelSum += neighbour.volume * kernelValue(endOffset, params);
    }
    sums.relativeVelocity += neighbour.volume * weight * relative;
    sums.touchesSolid |= isSolid(neighbour);

    // The lighter of a pair takes more of any change.
    let fraction = f32(isPresent(neighbour)) * own.inverseMass / max(own.inverseMass + other.inverseMass, 1e-30);
    sums.overlap += JACOBI_SEPARATION * fraction * overlapWith(endOffset, select(-1.0, 1.0, b > p), params);
    let volume = fraction * (sample.volume + neighbour.volume);
    let areFluid = isFluid(sample) && isFluid(neighbour);
    let areSolid = isSolid(sample) && isSolid(neighbour);
    let solidDamping = params.startDamping * restDamping(own.velocity + 0.5 * relative, params);
    let damping = f32(areFluid) * fluidDamping(params) + f32(areSolid) * solidDamping;
    sums.xsph += (params.smoothing + damping) * volume * weight * relative;
    if (areFluid) {
      // Hyperviscosity: the Laplacian of the last step's Laplacian.
      let change = fluidStateOf(loadParticle(particles, b)).laplacian - fluidStateOf(loadParticle(particles, p)).laplacian;
      sums.xsph -= volume * weight * change;
    }
  }
  return sums;
}
