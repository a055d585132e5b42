// The density constraint of Position Based Fluids (Macklin and Mueller 2013), one-sided, with pressure as its
// multiplier. Solid particles and the space behind colliders count towards the density, and the former feel the
// pressure in return.

import package::lib::contact::contact::Contact;
import package::lib::frame::params::Params;
import package::lib::math::tensor::IDENTITY;
import package::lib::points::point::loadMotion;
import package::lib::points::sample::loadSample;
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::impulses::Impulses;
import package::lib::sph::kernel::{kernelGradient, kernelOnPlane, kernelValue, wallKernelSum};
import package::lib::sph::separation::jacobiSeparation;

struct Density {
  kernelSum: f32,
  // The sum of the gradient weights g.
  weightSum: vec3f,
  // The sum of w |g|^2 over the neighbours, with w an inverse mass.
  neighbourInverseMass: f32,
  // The change of velocity by position correction.
  separation: vec3f,
}

// Of the particles alone, `ahead` seconds into the step.
fn sumDensity(
  lists: texture_2d_array<u32>,
  samples: texture_2d<f32>,
  motions: texture_2d<f32>,
  p: u32,
  ahead: f32,
  params: Params,
) -> Density {
  let sample = loadSample(samples, p);
  let own = loadMotion(motions, p);
  var density = Density();
  density.kernelSum = sample.volume * kernelValue(vec3f(), params);
  let count = neighbourCount(lists, p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(lists, p, k);
    let other = loadMotion(motions, b);
    let neighbour = loadSample(samples, b);
    let offset = neighbour.position - sample.position;
    let weight = neighbour.volume * kernelGradient(offset, params);
    density.kernelSum += neighbour.volume * kernelValue(offset + ahead * (other.velocity - own.velocity), params);
    density.weightSum += weight;
    density.neighbourInverseMass += other.inverseMass * dot(weight, weight);
    density.separation += jacobiSeparation(offset, own, other, neighbour, params);
  }
  return density;
}

fn addWall(density: ptr<function, Density>, wall: Contact, velocity: vec3f, ahead: f32, params: Params) {
  (*density).kernelSum += wallKernelSum(wall, velocity, ahead, params);
  (*density).weightSum -= kernelOnPlane(wall.distance, params) * wall.normal;
}

// The impulses over one step of a pressure, or of its change.
fn impulsesOfPressure(pressure: f32, density: Density, restVolume: f32, dt: f32) -> Impulses {
  let impulse = dt * restVolume * pressure;
  return Impulses(impulse * IDENTITY, vec3f(), impulse * density.weightSum);
}
