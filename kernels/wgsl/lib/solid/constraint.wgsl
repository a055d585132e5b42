// The paper's own form: one scalar StVK-Hencky constraint for each particle, with plasticity inside the iteration.

import constants::PLASTICITY_IN_LOOP;
import package::lib::material::material::{hardenedMaterial, Material, returnMap};
import package::lib::material::strain::{noSpring, StrainState, stressOf, trialStrain};
import package::lib::math::tensor::{compose, contract, expand, IDENTITY};
import package::lib::points::particle::{Particle, solidStateOf};
import package::lib::sph::stencil::Stencil;

struct ConstraintUpdate {
  // Of the multiplier lambda.
  change: f32,
  // A neighbour receives this times its gradient weight.
  impulse: mat3x3f,
}

// The inverse transpose of I + increment, kept finite if a step comes near to inverting the material.
fn inverseTransposeOfStep(increment: mat3x3f) -> mat3x3f {
  let m = IDENTITY + increment;
  let cofactors = mat3x3f(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  return cofactors * (1.0 / max(dot(m[0], cofactors[0]), 0.1));
}

// One XPBD update (Yu et al. 2024, eqs. 6, 12 to 14, 17 and 18). `damping` is a factor on the inverse mass.
fn solveConstraint(
  particle: Particle,
  original: Material,
  stencil: Stencil,
  increment: mat3x3f,
  lambda: f32,
  damping: f32,
  dt: f32,
) -> ConstraintUpdate {
  let solid = solidStateOf(particle);
  let material = hardenedMaterial(original, solid.plasticState);
  let trial = trialStrain(solid.stretch, increment);
  var strain = trial.values;
  if (PLASTICITY_IN_LOOP) {
    strain = returnMap(StrainState(trial.values, solid.plasticState), material, noSpring(), dt).strain;
  }
  let stress = stressOf(strain, material.moduli);
  let twiceEnergy = dot(stress, strain);
  if (twiceEnergy < 1e-20) {
    return ConstraintUpdate();
  }
  let constraint = sqrt(twiceEnergy);

  // dC/dF F^nT, written without F: F^-T F^nT = U (trial stretch / projected stretch) U^T (I + increment)^-T.
  let principal = stress * exp(trial.values - strain) / constraint;
  let direction = expand(stencil.projector) * compose(trial.axes, principal) * inverseTransposeOfStep(increment);
  let compliance = 1.0 / (particle.restVolume * dt * dt);
  let inverseMass = contract(direction * expand(stencil.inverseMassTensor), direction);
  let change = -(constraint + compliance * lambda) / (damping * inverseMass + compliance);
  return ConstraintUpdate(change, (change / dt) * direction * expand(stencil.correction));
}
