import package::lib::math::tensor::Symmetric;

// The unknowns of a particle's constraints, as the iterations have them so far.
struct Multipliers {
  // A solid's Kirchhoff stress under the stress form, laid out as a `Symmetric`.
  stressDiagonal: vec3f,
  // A fluid's pressure.
  pressure: f32,
  stressShear: vec3f,
  // The excess of density that a fluid may keep in this step.
  densityAllowance: f32,
  @if(HAS_HOURGLASS_CONTROL) hourglassForce: vec3f,
}

fn stressIn(multipliers: Multipliers) -> Symmetric {
  return Symmetric(multipliers.stressDiagonal, multipliers.stressShear);
}

fn hourglassForceIn(multipliers: Multipliers) -> vec3f {
  @if(HAS_HOURGLASS_CONTROL) return multipliers.hourglassForce;
  @if(!HAS_HOURGLASS_CONTROL) return vec3f();
}
