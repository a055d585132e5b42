// The stress form: a particle's multiplier is its whole Kirchhoff stress tau, not one scalar. An update solves
//   strain + k tau = (1 / E + k) tau' + plastic flow
// for tau', with E the elasticity tensor. At the fixed point tau' = tau, and this is the implicit step of Yu et al. 2024,
// eqs. 14 to 16. It is eq. 5 of docs/stress-form.md, which derives it.

import constants::{HARDENS_MODULI, HAS_HOURGLASS_CONTROL, NEEDS_PRINCIPAL_AXES};
import package::lib::material::hardening::softeningReturnMap;
import package::lib::material::material::{hasFlag, Material};
import package::lib::material::strain::{StrainState, stressOf};
import package::lib::math::tensor::{
  compose, deviatorNorm, deviatorOf, eigen, expand, outer, Symmetric, symmetricPart, traceOf,
};
import package::lib::sph::impulses::Impulses;
import package::lib::sph::stencil::Stencil;

// A deviator of unit length.
const UNIT_SHEAR = vec3f(0.70710678, -0.70710678, 0.0);

// The theta of the theta method: 1 is backward Euler. That would lose what hardened snow stores and gives back within a
// step or two, so snow takes the midpoint rule, and its yielding still damps it.
fn thetaOf(material: Material) -> f32 {
  return select(1.0, 0.5, hasFlag(material, HARDENS_MODULI));
}

// Principal values with the same trace and the same norm of the deviator. A radial return map cannot tell them from
// the true ones, which spares the iterations an eigensolver.
fn equivalentPrincipal(s: Symmetric) -> vec3f {
  return traceOf(s.diagonal) / 3.0 + UNIT_SHEAR * deviatorNorm(s);
}

fn principalStress(total: vec3f, actual: vec3f, plasticState: f32, material: Material, k: f32, dt: f32) -> vec3f {
  let mapped = softeningReturnMap(StrainState(total, plasticState), actual, material, k, dt);
  return mapped.factor * stressOf(mapped.strain, material.moduli);
}

fn nextStress(strain: mat3x3f, stress: mat3x3f, plasticState: f32, material: Material, k: f32, dt: f32) -> mat3x3f {
  // Of the material and the spring together.
  let total = symmetricPart(strain + k * stress);
  if (NEEDS_PRINCIPAL_AXES) {
    let principal = eigen(total);
    let actual = symmetricPart(transpose(principal.axes) * strain * principal.axes).diagonal;
    return compose(principal.axes, principalStress(principal.values, actual, plasticState, material, k, dt));
  }
  let next = principalStress(equivalentPrincipal(total), equivalentPrincipal(symmetricPart(strain)), plasticState, material, k, dt);
  // Beside a large trace, a deviator may round to zero in one place and not in another.
  let shortest = 2e-7 * abs(traceOf(total.diagonal)) + 1e-18;
  let scale = UNIT_SHEAR.x * (next.x - next.y) / max(deviatorNorm(total), shortest);
  return expand(Symmetric(traceOf(next) / 3.0 + scale * deviatorOf(total.diagonal), scale * total.shear));
}

// The impulses over one step of a stress and an hourglass force, or of their changes (docs/stress-form.md, eq. 2).
fn impulsesOfStress(stress: mat3x3f, hourglassForce: vec3f, stencil: Stencil, restVolume: f32, dt: f32) -> Impulses {
  let scale = -dt * restVolume;
  let tensor = expand(stencil.projector) * (scale * stress) * expand(stencil.correction);
  var impulses = Impulses(tensor, vec3f(), tensor * stencil.weightSum);
  if (HAS_HOURGLASS_CONTROL) {
    impulses.hourglass = scale * hourglassForce;
    impulses.tensor -= outer(impulses.hourglass, stencil.firstMoment);
    impulses.total += stencil.hourglassWeightSum * impulses.hourglass;
  }
  return impulses;
}
