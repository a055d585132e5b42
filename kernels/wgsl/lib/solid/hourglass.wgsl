// Hourglass control, after Ganzenmueller 2015. A velocity gradient cannot see a particle move against the affine motion
// of its neighbours, and such modes make scattered particles far too soft in bending. So a spring acts on that motion,
// and its force is a second multiplier beside the stress (docs/stress-form.md, eq. 7).

import constants::{ELASTIC_HOURGLASS, VISCOUS_HOURGLASS};
import package::lib::frame::params::Params;
import package::lib::material::material::{flowThreshold, hasFlag, Material};
import package::lib::math::tensor::{deviatorNorm, Symmetric, traceOf};
import package::lib::math::vector::capLength;
import package::lib::points::particle::{Particle, solidStateOf};
import package::lib::sph::damping::restFactor;
import package::lib::sph::stencil::Stencil;

// In shear moduli per spacing squared.
const HOURGLASS_STIFFNESS = 40.0;
// In viscous material the spring slips at this times the tension over the spacing, which keeps a stretched thread from
// breaking into clumps. Only stress beyond the yield stress counts, so it adds no strength at rest.
const TENSION_LIMIT = 8.0;
// Deep in a tank, pressure far beyond the material's strength would keep shaking its particles. So where it is nearly
// at rest, the spring also holds this fraction of the pressure that exceeds OVERBURDEN_STRENGTHS times the strength.
const OVERBURDEN_LIMIT = 0.3;
const OVERBURDEN_STRENGTHS = 2.0;

// One update of the force, after an iteration that left it at `force` and the stress at `stress`.
fn nextHourglassForce(
  force: vec3f,
  stress: Symmetric,
  nonAffineVelocity: vec3f,
  particle: Particle,
  material: Material,
  stencil: Stencil,
  params: Params,
) -> vec3f {
  if (!hasFlag(material, ELASTIC_HOURGLASS | VISCOUS_HOURGLASS)) {
    return vec3f();
  }
  let compliance = params.spacing * params.spacing / (HOURGLASS_STIFFNESS * material.moduli.mu);
  let k = particle.restVolume * stencil.hourglassCompliance;
  let startForce = solidStateOf(particle).hourglassForce;
  let next = (params.dt * nonAffineVelocity + k * force + compliance * startForce) / (k + compliance);
  if (!hasFlag(material, VISCOUS_HOURGLASS)) {
    return next;
  }
  let tension = min(traceOf(stress.diagonal), deviatorNorm(stress) - flowThreshold(material));
  let overburden = max(-traceOf(stress.diagonal) / 3.0 - OVERBURDEN_STRENGTHS * material.strength, 0.0);
  let limit = TENSION_LIMIT * max(tension, 0.0) + OVERBURDEN_LIMIT * restFactor(particle.velocity, params) * overburden;
  return capLength(next, limit / params.spacing);
}
