// Hardening within the step, for material that packs. The paper freezes the plastic state over a step (Yu et al. 2024,
// section 3.3), so a layer that is crushed in one long step stays as soft as it began, and an impact depends on the step.
//#include materials

const PACKING_ROUNDS = 8;
// Less than this is rounding.
const LEAST_PACKING = 1e-7;

struct Packed {
  strain: vec3f,
  state: f32,
  // On the moduli that the material began the step with.
  stiffening: f32,
}

// The share of the step at which the stress is taken. Stiffened snow gives back what it has stored within a step or two.
// Backward Euler would lose that, so it takes the midpoint rule, and its yielding still damps it.
fn stressTime(material: Material) -> f32 {
  return select(1.0, 0.5, packsModuli(material));
}

// The return map in series with a spring of compliance k, supposing that the state changes by `change`.
fn mapSupposing(change: f32, trial: Plastic, material: Material, k: f32) -> Packed {
  let factor = stiffening(trial.state + change, material) / stiffening(trial.state, material);
  let stiffer = stiffened(material, factor);
  let ahead = select(0.0, change, packsSurface(material));
  let mapped = returnMap(Plastic(trial.strain, trial.state + ahead), stiffer, seriesOf(stiffer, k));
  return Packed(mapped.strain, mapped.state - ahead, factor);
}

// Finds the change of state that brings itself about. Packing lowers the state, and by less the harder the material is,
// so the root lies between no change and that which the frozen state gives.
fn packed(trial: Plastic, material: Material, k: f32) -> Packed {
  var soft = mapSupposing(0.0, trial, material, k);
  var bracket = vec2f(0.0, soft.state - trial.state);
  if (!(packsModuli(material) || packsSurface(material)) || bracket.y > -LEAST_PACKING) {
    return soft;
  }
  var hard = mapSupposing(bracket.y, trial, material, k);
  for (var round = 0; round < PACKING_ROUNDS; round++) {
    let change = 0.5 * (bracket.x + bracket.y);
    let middle = mapSupposing(change, trial, material, k);
    if (middle.state - trial.state < change) {
      soft = middle;
      bracket.x = change;
    } else {
      hard = middle;
      bracket.y = change;
    }
  }
  let misses = abs(vec2f(soft.state, hard.state) - trial.state - bracket);
  let share = misses.x / max(misses.x + misses.y, 1e-30);
  return Packed(
    mix(soft.strain, hard.strain, share),
    trial.state + mix(bracket.x, bracket.y, share),
    mix(soft.stiffening, hard.stiffening, share),
  );
}

// As `packed`, but torn moduli soften too. That has several roots behind a spring, so it goes by the strain that the
// velocities have `reached`. A torn yield surface is left frozen: shrinking it within the step throws the pieces apart.
fn packedOrTorn(trial: Plastic, reached: vec3f, material: Material, k: f32) -> Packed {
  if (packsModuli(material)) {
    let loosening = returnMap(Plastic(reached, trial.state), material, ALONE).state - trial.state;
    if (loosening > LEAST_PACKING) {
      return mapSupposing(loosening, trial, material, k);
    }
  }
  return packed(trial, material, k);
}
