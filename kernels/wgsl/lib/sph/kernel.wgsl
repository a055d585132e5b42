// The Wendland C2 kernel W, whose support is two spacings. `offset` is x_b - x_p.
// A "kernel sum" is the sum of V W around a particle, its own term included, which is proportional to the density.

import package::lib::contact::contact::Contact;
import package::lib::frame::params::Params;
import package::lib::points::sample::Sample;

const PI = 3.14159265;

// The kernel sum in settled material with one particle to each rest volume.
const REST_KERNEL_SUM = 1.06;

// 1 - q, where q is the distance over the support.
fn falloff(offset: vec3f, params: Params) -> f32 {
  return max(1.0 - length(offset) * params.inverseSupport, 0.0);
}

fn kernelValue(offset: vec3f, params: Params) -> f32 {
  let f = falloff(offset, params);
  let s = params.inverseSupport;
  return 21.0 / (2.0 * PI) * s * s * s * f * f * f * f * (5.0 - 4.0 * f);
}

// With respect to x_p.
fn kernelGradient(offset: vec3f, params: Params) -> vec3f {
  let f = falloff(offset, params);
  let s = params.inverseSupport;
  return (210.0 / PI * s * s * s * s * s * f * f * f) * offset;
}

// V_b grad W_b(x_p) for a solid neighbour, before correction.
fn gradientWeight(position: vec3f, neighbour: Sample, params: Params) -> vec3f {
  return neighbour.solidVolume * kernelGradient(neighbour.position - position, params);
}

// The kernel's integral over a plane at this distance.
fn kernelOnPlane(distance: f32, params: Params) -> f32 {
  let f = saturate(1.0 - distance * params.inverseSupport);
  return 21.0 * params.inverseSupport * f * f * f * f * f * (1.0 + f * (4.0 / 7.0 * f - 1.5));
}

// Its integral over the half-space beyond that plane.
fn kernelBeyondPlane(distance: f32, params: Params) -> f32 {
  let f = saturate(1.0 - distance * params.inverseSupport);
  return f * f * f * f * f * f * (3.5 + f * (1.5 * f - 4.5));
}

// What the space behind a collider adds to a particle's kernel sum, `ahead` seconds into the step. It stops growing
// nearer than 0.4 spacings, where fresh samples lie, since in too narrow a gap no pressure could lower it.
fn wallKernelSum(wall: Contact, velocity: vec3f, ahead: f32, params: Params) -> f32 {
  let distance = wall.distance + ahead * dot(velocity - wall.surfaceVelocity, wall.normal);
  return kernelBeyondPlane(max(distance, 0.4 * params.spacing), params);
}

// Density over rest density, less 1.
fn densityExcess(kernelSum: f32) -> f32 {
  return kernelSum / REST_KERNEL_SUM - 1.0;
}
