// Hourglass control, after Ganzenmueller 2015. A velocity gradient cannot see a particle move
// against the affine motion of its neighbours, and such modes make scattered particles far too soft in bending.
// The bond is a spring on that motion, and its force is a second multiplier beside the stress.
//#include stress calming

// The spring's stiffness, in shear moduli per spacing squared.
const BOND_STIFFNESS = 40.0;
// In viscous material the bond slips at this times the tension over the spacing, which keeps a stretched thread from
// breaking into clumps. Only stress beyond the yield stress counts, so it adds no strength at rest.
const TENSILE_GRIP = 8.0;
// Deep in a tank, pressure far beyond its strength would keep jostling its particles. So where it is all but still,
// the bond also holds up to this times the pressure that exceeds so many strengths.
const RESTING_GRIP = 0.3;
const OVERBURDEN_STRENGTHS = 2.0;

// One update of the bond's force, after an iteration that left it at `old` and the stress at `stress`.
fn nextBond(particle: Particle, material: Material, stencil: Stencil, stray: vec3f, stress: Symmetric, old: vec3f) -> vec3f {
  if (!HAS_BONDS || !isBonded(material)) {
    return vec3f();
  }
  let compliance = params.spacing * params.spacing / (BOND_STIFFNESS * material.mu);
  let k = particle.restVolume * stencil.bondGive;
  let force = (params.dt * stray + k * old + compliance * particle.bond) / (k + compliance);
  if (!bondSlips(material)) {
    return force;
  }
  let viscous = deviatorLength(stress) - material.constants.x;
  let tension = min(traceOf(stress.diagonal), viscous);
  let overburden = max(-traceOf(stress.diagonal) / 3.0 - OVERBURDEN_STRENGTHS * material.strength, 0.0);
  let grip = TENSILE_GRIP * max(tension, 0.0) + RESTING_GRIP * stillness(particle.velocity) * overburden;
  return capLength(force, grip / params.spacing);
}

// How a stress and a bond's force, or their changes, act on the neighbourhood over the step.
fn spreadOfStress(stencil: Stencil, particle: Particle, stress: mat3x3f, force: vec3f) -> Spread {
  let scale = -params.dt * particle.restVolume;
  let impulse = expand(stencil.coverage) * (scale * stress) * expand(stencil.correction);
  var spread = Spread(impulse, impulse * stencil.total, vec3f(), vec3f());
  if (HAS_BONDS) {
    spread.bond = scale * force;
    spread.impulse -= outer(spread.bond, stencil.lean);
    spread.recoil += stencil.bondTotal * spread.bond;
  }
  return spread;
}
