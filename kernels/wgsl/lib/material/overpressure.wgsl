// Levels of pressure, for material that a collider traps. Each is a pair of factors: on the pressure that the scene's
// weight and speed explain, and on the material's strength. docs/solver.md, "No room", describes them.

import constants::{CONFINING_PRESSURE, FLUID, HARDENS_MODULI, HARDENS_SURFACE, KEEPS_VOLUME, STRESS_FORM};
import package::lib::frame::params::Params;
import package::lib::material::material::{hasFlag, Material};
import package::lib::math::tensor::traceOf;
import package::lib::points::particle::{fluidStateOf, Particle, solidStateOf};

// Above this a particle counts as confined.
const CONFINED_LEVEL = vec2f(CONFINING_PRESSURE, 0.0);
// Above this, friction grows no more. Sand would otherwise lock under a foot, which could then only remove it.
const FLOWING_LEVEL = vec2f(CONFINING_PRESSURE, 2.0);
// Above this, material compacts. It is more than it takes to push material aside, and more than a nozzle supplies.
const COMPACTING_LEVEL = vec2f(25.0, 10.0);
// The lower level for snow and fluids. Snow is so light that it would burst long before the level above, and it yields
// by compacting anyway. A fluid never locks.
const SOFT_COMPACTING_LEVEL = vec2f(12.0, 2.0);

// The step does not resolve the stiffness of metal, which would store a squeeze as rubber does and spring out of it.
// So the strength of ductile material is softly capped at this many times the explained pressure.
const RESOLVED_STRENGTH = 10.0;
// Strength beyond the cap is raised to this power, so that the stronger of two materials stays the stronger.
const EXCESS_STRENGTH_POWER = 0.2;

fn compactingLevel(material: Material) -> vec2f {
  return select(COMPACTING_LEVEL, SOFT_COMPACTING_LEVEL, hasFlag(material, HARDENS_MODULI | HARDENS_SURFACE | FLUID));
}

// The paper's methods carry no stress from step to step, so their solids are never confined.
fn pressureOf(particle: Particle, material: Material) -> f32 {
  let solidPressure = select(0.0, -traceOf(solidStateOf(particle).stress.diagonal) / 3.0, STRESS_FORM);
  return select(solidPressure, fluidStateOf(particle).pressure, hasFlag(material, FLUID));
}

// In pascals.
fn pressureAt(level: vec2f, material: Material, params: Params) -> f32 {
  let explained = material.density * (params.headSpeed * params.headSpeed + params.drivingSpeed * params.drivingSpeed);
  let resolved = max(RESOLVED_STRENGTH * explained, 1e-20);
  let softened = min(material.strength, resolved * pow(max(material.strength / resolved, 1.0), EXCESS_STRENGTH_POWER));
  return dot(level, vec2f(explained, select(material.strength, softened, hasFlag(material, KEEPS_VOLUME))));
}

// The fraction of `stress` that lies within a level, or 1 for a particle that is not confined.
fn fractionWithin(level: vec2f, stress: f32, particle: Particle, material: Material, params: Params) -> f32 {
  let limit = pressureAt(level, material, params);
  return select(1.0, limit / max(stress, 1e-30), particle.confinement > 0.0 && stress > limit);
}
