// Hencky strain, and what the return maps share.
//#include tensor

// Principal Hencky strains, and the one number that a model remembers (zero at birth).
struct Plastic {
  strain: vec3f,
  state: f32,
}

fn traceOf(principal: vec3f) -> f32 {
  return principal.x + principal.y + principal.z;
}

fn deviatorOf(principal: vec3f) -> vec3f {
  return principal - traceOf(principal) / 3.0;
}

fn bulkModulus(material: Material) -> f32 {
  return material.lambda + 2.0 / 3.0 * material.mu;
}

// The stress form puts a spring of compliance k in series with the material, which then takes only 1 / shear of a
// deviatoric strain and 1 / bulk of a volumetric one. A return map solves for both at once; with k = 0 both are 1.
struct Series {
  shear: f32,
  bulk: f32,
}

const ALONE = Series(1.0, 1.0);

fn seriesOf(material: Material, k: f32) -> Series {
  return Series(1.0 + 2.0 * material.mu * k, 1.0 + 3.0 * bulkModulus(material) * k);
}

// StVK on Hencky strain (Yu et al. 2024, eq. 3): the principal Kirchhoff stresses.
fn stressOf(strain: vec3f, material: Material) -> vec3f {
  return 2.0 * material.mu * strain + material.lambda * traceOf(strain);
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

fn stretchOf(particle: Particle) -> mat3x3f {
  return expand(Symmetric(particle.stretchDiagonal, particle.stretchShear));
}

// The principal strains of the trial state (I + increment) F (eq. 9), without ever adding 1 to a small number.
fn trialStrain(particle: Particle, increment: mat3x3f) -> Eigen {
  let step = IDENTITY + increment;
  let carried = step * stretchOf(particle) * transpose(step);
  let principal = eigen(symmetricPart(carried + 2.0 * increment + increment * transpose(increment)));
  return Eigen(principal.axes, strainFromStretch(principal.values));
}

// The logarithm of I + stretch, halved.
fn henckyStrain(stretch: mat3x3f) -> mat3x3f {
  let principal = eigen(symmetricPart(stretch));
  return compose(principal.axes, strainFromStretch(principal.values));
}
