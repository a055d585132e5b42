// How a particle's pressure compares with what the scene's weight and speed explain.
//#include materials

// All are in multiples of that pressure, and of the material's strength.
// Above this a particle counts as confined.
const ORDINARY = vec2f(2.0, 0.0);
// Above this, friction grows no more. Sand would otherwise lock under a foot, which could then only erase it.
const FLOWING = vec2f(2.0, 2.0);
// Here it compacts. That is more than it takes to push material aside, and more than a nozzle supplies.
const COMPACTING = vec2f(25.0, 10.0);
// Snow is so light that it would burst long before that, and packing is how it gives way. A fluid never locks.
const PACKING = vec2f(12.0, 2.0);

// The step does not resolve the stiffness of metal, which would store a squeeze as rubber does and spring out of it.
// So ductile material counts as little stronger than this many times the explained pressure. The collider does not
// notice, and the small power keeps the stronger of two materials the stronger.
const RESOLVED_STRENGTH = 10.0;
const STRENGTH_RANKING = 0.2;

fn compactingLevel(particle: Particle) -> vec2f {
  let material = materials[particle.material];
  return select(COMPACTING, PACKING, packsModuli(material) || packsSurface(material) || isFluid(material));
}

fn pressureOf(particle: Particle) -> f32 {
  let stress = particle.stressDiagonal;
  return select(-traceOf(stress) / 3.0, stress.x, isFluid(materials[particle.material]));
}

fn pressureLevel(level: vec2f, particle: Particle) -> f32 {
  let material = materials[particle.material];
  let explained = material.density * (params.headSpeed * params.headSpeed + params.drivingSpeed * params.drivingSpeed);
  let resolved = max(RESOLVED_STRENGTH * explained, 1e-20);
  let softened = min(material.strength, resolved * pow(max(material.strength / resolved, 1.0), STRENGTH_RANKING));
  return dot(level, vec2f(explained, select(material.strength, softened, keepsVolume(material))));
}

// The share of a confined particle's `stress` that lies within a level.
fn shareWithin(level: vec2f, stress: f32, particle: Particle) -> f32 {
  let limit = pressureLevel(level, particle);
  return select(1.0, limit / max(stress, 1e-30), particle.confinement > 0.0 && stress > limit);
}
