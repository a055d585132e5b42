// Hencky strain, and what the return maps in kernels/materials share.

import package::lib::math::tensor::{
  compose, deviatorNorm, Eigen, eigen, expand, IDENTITY, Symmetric, symmetricPart, traceOf,
};

// The Lamé parameters.
struct Moduli {
  mu: f32,
  lambda: f32,
}

// What a return map takes and gives: principal Hencky strains, and the one number that a model remembers.
struct StrainState {
  strain: vec3f,
  state: f32,
}

// The stress form puts a spring of compliance k in series with the material, which then takes only 1 / shear of a
// deviatoric strain and 1 / bulk of a volumetric one. A return map solves for the material and the spring at once.
struct Series {
  shear: f32,
  bulk: f32,
}

fn noSpring() -> Series {
  return Series(1.0, 1.0);
}

fn bulkModulus(moduli: Moduli) -> f32 {
  return moduli.lambda + 2.0 / 3.0 * moduli.mu;
}

fn seriesOf(moduli: Moduli, k: f32) -> Series {
  return Series(1.0 + 2.0 * moduli.mu * k, 1.0 + 3.0 * bulkModulus(moduli) * k);
}

// StVK on Hencky strain (Yu et al. 2024, eq. 3): the principal Kirchhoff stresses.
fn stressOf(strain: vec3f, moduli: Moduli) -> vec3f {
  return 2.0 * moduli.mu * strain + moduli.lambda * traceOf(strain);
}

// ln(1 + x) / 2. The built-in logarithm is too coarse near 1, so small values use the series of atanh.
fn strainFromStretch(x: vec3f) -> vec3f {
  let z = x / (2.0 + x);
  let z2 = z * z;
  let series = z * (1.0 + z2 * (1.0 / 3.0 + z2 * (0.2 + z2 / 7.0)));
  return select(0.5 * log(max(1.0 + x, vec3f(1e-8))), series, abs(x) < vec3f(0.25));
}

// exp(2 e) - 1, the inverse of the above.
fn stretchFromStrain(e: vec3f) -> vec3f {
  let y = 2.0 * e;
  let series = y * (1.0 + y * (0.5 + y * (1.0 / 6.0 + y * (1.0 / 24.0 + y * (1.0 / 120.0 + y / 720.0)))));
  return select(exp(y) - 1.0, series, abs(y) < vec3f(0.2));
}

// The principal strains of the trial state (I + increment) F (eq. 9), without ever adding 1 to a small number.
fn trialStrain(stretch: Symmetric, increment: mat3x3f) -> Eigen {
  let step = IDENTITY + increment;
  let carried = step * expand(stretch) * transpose(step);
  let principal = eigen(symmetricPart(carried + 2.0 * increment + increment * transpose(increment)));
  return Eigen(principal.axes, strainFromStretch(principal.values));
}

// ln(I + stretch) / 2
fn henckyStrain(stretch: Symmetric) -> Symmetric {
  let principal = eigen(stretch);
  return symmetricPart(compose(principal.axes, strainFromStretch(principal.values)));
}

fn vonMisesStress(stress: Symmetric) -> f32 {
  return sqrt(1.5) * deviatorNorm(stress);
}
