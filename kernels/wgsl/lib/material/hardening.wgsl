// Implicit hardening, for material that compacts. The paper freezes the plastic state over a step (Yu et al. 2024,
// section 3.3), so a layer that is crushed in one long step stays as soft as it began, and an impact depends on the step.

import constants::{HARDENS_MODULI, HARDENS_SURFACE};
import package::lib::material::material::{hardeningFactor, hasFlag, Material, returnMap, withModuliScaled};
import package::lib::material::strain::{noSpring, seriesOf, StrainState};

const HARDENING_BISECTIONS = 8;
// A smaller change of the plastic state than this is rounding error.
const MIN_STATE_CHANGE = 1e-7;

struct HardenedState {
  strain: vec3f,
  state: f32,
  // The factor on the moduli that the material began the step with.
  factor: f32,
}

// The return map in series with a spring of compliance k, with the material hardened by a guessed change of state.
fn returnMapAfter(change: f32, trial: StrainState, material: Material, k: f32, dt: f32) -> HardenedState {
  let factor = hardeningFactor(trial.state + change, material) / hardeningFactor(trial.state, material);
  let stiffer = withModuliScaled(material, factor);
  let ahead = select(0.0, change, hasFlag(material, HARDENS_SURFACE));
  let mapped = returnMap(StrainState(trial.strain, trial.state + ahead), stiffer, seriesOf(stiffer.moduli, k), dt);
  return HardenedState(mapped.strain, mapped.state - ahead, factor);
}

// Bisects for the guess that equals the change which the return map then makes. Compaction lowers the state, and by
// less the harder the material is, so the root lies between no change and the change at the frozen state.
fn hardeningReturnMap(trial: StrainState, material: Material, k: f32, dt: f32) -> HardenedState {
  var soft = returnMapAfter(0.0, trial, material, k, dt);
  var bracket = vec2f(0.0, soft.state - trial.state);
  if (!hasFlag(material, HARDENS_MODULI | HARDENS_SURFACE) || bracket.y > -MIN_STATE_CHANGE) {
    return soft;
  }
  var hard = returnMapAfter(bracket.y, trial, material, k, dt);
  for (var round = 0; round < HARDENING_BISECTIONS; round++) {
    let change = 0.5 * (bracket.x + bracket.y);
    let middle = returnMapAfter(change, trial, material, k, dt);
    if (middle.state - trial.state < change) {
      soft = middle;
      bracket.x = change;
    } else {
      hard = middle;
      bracket.y = change;
    }
  }
  let errors = abs(vec2f(soft.state, hard.state) - trial.state - bracket);
  let t = errors.x / max(errors.x + errors.y, 1e-30);
  return HardenedState(mix(soft.strain, hard.strain, t), trial.state + mix(bracket.x, bracket.y, t), mix(soft.factor, hard.factor, t));
}

// As above, but moduli also soften when the material tears. With a spring in series that equation has several
// roots, so the change is taken from `actual`, the strain without the spring. A yield surface that shrinks is left
// frozen, since shrinking it within the step throws the pieces apart.
fn softeningReturnMap(trial: StrainState, actual: vec3f, material: Material, k: f32, dt: f32) -> HardenedState {
  if (hasFlag(material, HARDENS_MODULI)) {
    let change = returnMap(StrainState(actual, trial.state), material, noSpring(), dt).state - trial.state;
    if (change > MIN_STATE_CHANGE) {
      return returnMapAfter(change, trial, material, k, dt);
    }
  }
  return hardeningReturnMap(trial, material, k, dt);
}
