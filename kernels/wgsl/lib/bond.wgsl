// Hourglass control, after Ganzenmueller 2015. A velocity gradient cannot see a particle move
// against the affine motion of its neighbours, and such modes make scattered particles far too soft in bending.
// The bond is a spring on that motion, and its force is a second multiplier beside the stress.
//#include stress

// The spring's stiffness, in shear moduli per spacing squared.
const BOND_STIFFNESS = 40.0;
// In viscous material the bond slips at this times the tension over the spacing, which keeps a stretched thread from
// breaking into clumps. Only stress beyond the yield stress counts, so it adds no strength at rest.
const TENSILE_GRIP = 8.0;

// One update of the bond's force, which was `start` when the step began.
fn nextBond(p: u32, particle: Particle, material: Material, survey: Survey, start: vec3f) -> vec3f {
  if (!isBonded(material)) {
    return vec3f();
  }
  let compliance = params.spacing * params.spacing / (BOND_STIFFNESS * material.mu);
  let k = particle.restVolume * stencils[p].bondGive;
  let force = (params.dt * survey.stray + k * particle.bond + compliance * start) / (k + compliance);
  if (!bondSlips(material)) {
    return force;
  }
  let deviator = deviatorOf(particle.stressDiagonal);
  let viscous = sqrt(dot(deviator, deviator) + 2.0 * dot(particle.stressShear, particle.stressShear)) - material.constants.x;
  let tension = min(traceOf(particle.stressDiagonal), viscous);
  return capLength(force, TENSILE_GRIP * max(tension, 0.0) / params.spacing);
}

fn withBond(p: u32, particle: Particle, spread: Spread, force: vec3f) -> Spread {
  let stencil = stencils[p];
  let impulse = -params.dt * particle.restVolume * force;
  let total = stencil.kernelSum - dot(stencil.total, stencil.lean);
  return Spread(spread.impulse - outer(impulse, stencil.lean), spread.ownChange - motions[p].inverseMass * total * impulse, impulse);
}
