// One XPBD update of a particle's StVK-Hencky constraint, with plasticity inside the iteration
// (Yu et al. 2024, eqs. 6, 12 to 14, 17 and 18).
//#include materials gradient state

@group(0) @binding(21) var<storage, read_write> multipliers: array<f32>;

// The inverse transpose of I + increment, kept finite if a step comes near to inverting the material.
fn pullBack(increment: mat3x3f) -> mat3x3f {
  let m = IDENTITY + increment;
  let cofactors = mat3x3f(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  return cofactors * (1.0 / max(dot(m[0], cofactors[0]), 0.1));
}

// Advances the multiplier, and returns the impulse for each unit of gradient weight.
fn solveConstraint(p: u32, stencil: Stencil, increment: mat3x3f, damping: f32) -> mat3x3f {
  let particle = particleAt(p);
  let material = materialOf(particle);
  let trial = trialStrain(particle, increment);
  var strain = trial.values;
  if (params.yieldsInLoop != 0u) {
    strain = returnMap(Plastic(trial.values, particle.plasticState), material, ALONE).strain;
  }
  let stress = stressOf(strain, material);
  let twiceEnergy = dot(stress, strain);
  if (twiceEnergy < 1e-20) {
    return mat3x3f();
  }
  let constraint = sqrt(twiceEnergy);

  // dC/dF F^nT, written without F: F^-T F^nT = U (trial stretch / projected stretch) U^T (I + increment)^-T.
  let principal = stress * exp(trial.values - strain) / constraint;
  let direction = expand(stencil.coverage) * compose(trial.axes, principal) * pullBack(increment);
  let compliance = 1.0 / (particle.restVolume * params.dt * params.dt);
  let mobility = contract(direction * expand(stencil.tensor), direction);
  let change = -(constraint + compliance * multipliers[p]) / (damping * mobility + compliance);
  multipliers[p] += change;
  return (change / params.dt) * direction * expand(stencil.correction);
}
