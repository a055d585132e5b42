// The kernel gradient correction L (Yu et al. 2024, eq. 10), and the other sums that stay fixed over the iterations.

import constants::HAS_HOURGLASS_CONTROL;
import package::lib::frame::params::Params;
import package::lib::math::tensor::{compose, eigen, outer, Symmetric, symmetricPart};
import package::lib::math::vector::maxOf;
import package::lib::points::point::loadMotion;
import package::lib::points::sample::loadSample;
import package::lib::points::texels::{loadFloats, storeFloats};
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::kernel::{gradientWeight, kernelValue};

// A full neighbourhood's moment matrix has eigenvalues near 1. Below this the pseudo-inverse falls linearly to zero,
// since a hard cut-off would make forces jump as neighbours come and go.
const SMALLEST_TRUSTED_EIGENVALUE = 0.2;

// How a solid particle measures the velocity gradient during one step.
struct Stencil {
  // L, the pseudo-inverse of the moment matrix.
  correction: Symmetric,
  // L times the moment matrix: the identity, fading to zero along directions that have no neighbours.
  projector: Symmetric,
  // The sum of the uncorrected gradient weights.
  weightSum: vec3f,

  // The Hencky strain at the start of the step.
  @if(STRESS_FORM) startStrain: Symmetric,
  // k / V0, where k overestimates the strain that a unit of stress causes in one step. See docs/stress-form.md.
  compliance: f32,
  // The sum of w g g^T over the particle and its neighbours, with w an inverse mass and g a corrected gradient weight.
  @if(!STRESS_FORM) inverseMassTensor: Symmetric,

  // For hourglass control: the sum of V W (x_b - x_p), times the inverse of the moment matrix.
  firstMoment: vec3f,
  // The sum of the weights by which the neighbours receive the hourglass force.
  hourglassWeightSum: f32,
  // As `compliance`, for that force.
  hourglassCompliance: f32,
}

// All of the stencil but `startStrain`.
fn measureStencil(lists: texture_2d_array<u32>, samples: texture_2d<f32>, motions: texture_2d<f32>, p: u32, params: Params) -> Stencil {
  let position = loadSample(samples, p).position;
  var moment = mat3x3f();
  var inverseMasses = mat3x3f();
  var stencil = Stencil();
  var centre = vec3f();
  var kernelSum = 0.0;
  var hourglassInverseMass = 0.0;
  let count = neighbourCount(lists, p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(lists, p, k);
    let neighbour = loadSample(samples, b);
    let inverseMass = loadMotion(motions, b).inverseMass;
    let offset = neighbour.position - position;
    let weight = gradientWeight(position, neighbour, params);
    moment += outer(weight, offset);
    inverseMasses += outer(inverseMass * weight, weight);
    stencil.weightSum += weight;
    if (HAS_HOURGLASS_CONTROL) {
      let value = neighbour.solidVolume * kernelValue(offset, params);
      centre += value * offset;
      kernelSum += value;
      hourglassInverseMass += inverseMass * value * value;
    }
  }
  let inverseMass = loadMotion(motions, p).inverseMass;
  inverseMasses += outer(inverseMass * stencil.weightSum, stencil.weightSum);

  let principal = eigen(symmetricPart(moment));
  let trusted = max(principal.values, vec3f(SMALLEST_TRUSTED_EIGENVALUE));
  let inverse = principal.values / (trusted * trusted);
  let correction = compose(principal.axes, inverse);
  let corrected = symmetricPart(correction * inverseMasses * correction);
  let scale = params.jacobiDamping * params.dt * params.dt;
  stencil.correction = symmetricPart(correction);
  stencil.projector = symmetricPart(compose(principal.axes, inverse * principal.values));
  stencil.compliance = scale * maxOf(eigen(corrected).values);
  @if(!STRESS_FORM) stencil.inverseMassTensor = corrected;

  // Nearly the exact inverse, since hourglass control must ignore a rigid spin even at a corner.
  let firstMoment = compose(principal.axes, 1.0 / max(principal.values, vec3f(0.01))) * centre;
  let weightSum = kernelSum - dot(stencil.weightSum, firstMoment);
  hourglassInverseMass += dot(firstMoment, inverseMasses * firstMoment) + inverseMass * weightSum * weightSum;
  stencil.firstMoment = firstMoment;
  stencil.hourglassWeightSum = weightSum;
  stencil.hourglassCompliance = scale * hourglassInverseMass;
  return stencil;
}

fn storeStencil(stencils: texture_storage_2d_array<rgba32uint, write>, p: u32, it: Stencil) {
  @if(STRESS_FORM) let tensor = it.startStrain;
  @if(!STRESS_FORM) let tensor = it.inverseMassTensor;
  storeFloats(stencils, p, 0u, vec4f(it.correction.diagonal, it.weightSum.x));
  storeFloats(stencils, p, 1u, vec4f(it.correction.shear, it.weightSum.y));
  storeFloats(stencils, p, 2u, vec4f(it.projector.diagonal, it.weightSum.z));
  storeFloats(stencils, p, 3u, vec4f(it.projector.shear, it.compliance));
  storeFloats(stencils, p, 4u, vec4f(tensor.diagonal, it.hourglassWeightSum));
  storeFloats(stencils, p, 5u, vec4f(tensor.shear, it.hourglassCompliance));
  if (HAS_HOURGLASS_CONTROL) {
    storeFloats(stencils, p, 6u, vec4f(it.firstMoment, 0.0));
  }
}

fn loadStencil(stencils: texture_2d_array<u32>, p: u32) -> Stencil {
  let correctionDiagonal = loadFloats(stencils, p, 0u);
  let correctionShear = loadFloats(stencils, p, 1u);
  let projectorDiagonal = loadFloats(stencils, p, 2u);
  let projectorShear = loadFloats(stencils, p, 3u);
  let diagonal = loadFloats(stencils, p, 4u);
  let shear = loadFloats(stencils, p, 5u);
  var stencil = Stencil();
  stencil.correction = Symmetric(correctionDiagonal.xyz, correctionShear.xyz);
  stencil.projector = Symmetric(projectorDiagonal.xyz, projectorShear.xyz);
  stencil.weightSum = vec3f(correctionDiagonal.w, correctionShear.w, projectorDiagonal.w);
  stencil.compliance = projectorShear.w;
  @if(STRESS_FORM) stencil.startStrain = Symmetric(diagonal.xyz, shear.xyz);
  @if(!STRESS_FORM) stencil.inverseMassTensor = Symmetric(diagonal.xyz, shear.xyz);
  if (HAS_HOURGLASS_CONTROL) {
    stencil.firstMoment = loadFloats(stencils, p, 6u).xyz;
    stencil.hourglassWeightSum = diagonal.w;
    stencil.hourglassCompliance = shear.w;
  }
  return stencil;
}
