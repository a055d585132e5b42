// A solid's state at the end of the step (Yu et al. 2024, eq. 22), for the paper's form and for the stress form.

import constants::{KEEPS_VOLUME, NEEDS_PRINCIPAL_AXES};
import package::lib::frame::params::Params;
import package::lib::material::hardening::hardeningReturnMap;
import package::lib::material::material::{hardenedMaterial, hasFlag, Material, returnMap, stateWhenDense};
import package::lib::material::strain::{
  bulkModulus, noSpring, seriesOf, StrainState, stressOf, stretchFromStrain, trialStrain,
};
import package::lib::math::tensor::{
  compose, contract, deviatorOf, eigen, Eigen, expand, IDENTITY, Symmetric, symmetricPart, traceOf,
};
import package::lib::points::particle::SolidState;
import package::lib::solid::stress_form::{equivalentPrincipal, nextStress, thetaOf};
import package::lib::sph::kernel::densityExcess;
import package::lib::sph::multipliers::{hourglassForceIn, Multipliers, stressIn};

// The fraction of unconverged strain that may be stored. The stress may lag the strain by less than one step, which
// allows up to a half.
const MAX_LAG = 0.4;

// Particles slip past each other unseen by the gradient, and flowing material would pack ever tighter. So each unit
// of shear takes back this many times the excess density. Like a real grain's dilatancy, it stops when the flow does.
const DILATANCY = 3.0;

struct Deformation {
  state: SolidState,
  // The equivalent plastic strain of this step.
  plasticStrain: f32,
}

// Stores a strain that the return map has projected from `trial`.
fn withStrain(before: SolidState, trial: Eigen, projected: StrainState, params: Params) -> Deformation {
  var result = Deformation(before, 0.0);
  result.state.stretch = symmetricPart(compose(trial.axes, stretchFromStrain(projected.strain)));
  // Material does not flow while it settles, since it is kept in place.
  if (params.isSettling == 0u) {
    result.state.plasticState = projected.state;
    result.plasticStrain = sqrt(2.0 / 3.0) * length(deviatorOf(trial.values - projected.strain));
  }
  return result;
}

// F' = Z((I + dt grad v) F)
fn deformAsPaper(before: SolidState, original: Material, increment: mat3x3f, params: Params) -> Deformation {
  let material = hardenedMaterial(original, before.plasticState);
  let trial = trialStrain(before.stretch, increment);
  let projected = returnMap(StrainState(trial.values, before.plasticState), material, noSpring(), params.dt);
  var result = withStrain(before, trial, projected, params);
  result.state.stress = symmetricPart(compose(trial.axes, stressOf(projected.strain, material.moduli)));
  return result;
}

// The fraction of the residual strain that is dropped (docs/stress-form.md, eq. 6).
fn relaxedFraction(series: f32, iterations: u32) -> f32 {
  let unconverged = pow(max(1.0 - 1.0 / series, 1e-3), f32(iterations + 1u));
  return 1.0 - MAX_LAG / max(unconverged, MAX_LAG);
}

// Whether a little more shear would make it flow. Dilating under a merely elastic vibration would feed that vibration.
fn isYielding(tensor: Symmetric, plasticState: f32, material: Material, dt: f32) -> bool {
  var stress = equivalentPrincipal(tensor);
  if (NEEDS_PRINCIPAL_AXES) {
    stress = eigen(tensor).values;
  }
  let shear = 1.25 * deviatorOf(stress) / (2.0 * material.moduli.mu);
  let probe = StrainState(shear + traceOf(stress) / (9.0 * bulkModulus(material.moduli)), plasticState);
  // Under pure pressure the shear is only rounding error.
  let isSheared = length(deviatorOf(stress)) >= 1e-5 * abs(traceOf(stress));
  return isSheared && length(deviatorOf(returnMap(probe, material, noSpring(), dt).strain)) <= 0.9999 * length(shear);
}

// The Cayley transform of the increment's spin.
fn rotationOf(increment: mat3x3f) -> mat3x3f {
  let spin = 0.25 * (increment - transpose(increment));
  return IDENTITY + (spin + spin * spin) * (2.0 / (1.0 + 0.5 * contract(spin, spin)));
}

// One more stress update gives the next warm start, and measures the residual: the strain that the iterations have not
// converged on. Storing all of that beside a full warm start would make stiff material oscillate and blow up, so only as
// much is kept as is stable. Where the iterations converge, that is all of it.
// `compliance` is V0 times the stencil's, and `kernelSum` counts the space behind colliders.
fn deformByStress(
  before: SolidState,
  original: Material,
  increment: mat3x3f,
  multipliers: Multipliers,
  compliance: f32,
  kernelSum: f32,
  params: Params,
) -> Deformation {
  var solid = before;
  let material = hardenedMaterial(original, solid.plasticState);
  let iterated = stressIn(multipliers);
  let trial = trialStrain(solid.stretch, increment);

  let dilates = hasFlag(material, KEEPS_VOLUME) && isYielding(iterated, solid.plasticState, material, params.dt);
  let excess = select(0.0, max(densityExcess(kernelSum), 0.0), dilates);
  let shear = expand(symmetricPart(increment));
  let compression = excess * min(DILATANCY * sqrt(contract(shear, shear)), 0.5);
  let strain = compose(trial.axes, trial.values - compression / 3.0);
  if (excess > 0.0) {
    solid.plasticState = stateWhenDense(solid.plasticState, material);
  }

  let rotation = rotationOf(increment);
  let old = rotation * expand(iterated) * transpose(rotation);
  let theta = thetaOf(material);
  let k = theta * compliance;
  let stress = nextStress(strain - (1.0 - theta) * shear, old, solid.plasticState, material, k, params.dt);

  let residual = (k / theta) * (stress - old);
  let mean = (contract(residual, IDENTITY) / 3.0) * IDENTITY;
  let series = seriesOf(material.moduli, k);
  let relaxed = relaxedFraction(series.shear, params.iterations) * (residual - mean) + relaxedFraction(series.bulk, params.iterations) * mean;
  let kept = eigen(symmetricPart(strain - relaxed));
  let projected = hardeningReturnMap(StrainState(kept.values, solid.plasticState), material, 0.0, params.dt);
  var result = withStrain(solid, kept, StrainState(projected.strain, projected.state), params);
  result.state.stress = symmetricPart(stress);
  result.state.hourglassForce = rotation * hourglassForceIn(multipliers);
  return result;
}
