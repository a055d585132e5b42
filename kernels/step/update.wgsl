// The end of the step (Yu et al. 2024, eq. 22): F and x advance with the same velocity, and the plastic state,
// frozen during the iterations, is stored. The host binds the smoothed velocities as `motions`.
//#include tensor strain return-maps wendland neighbours gradient each-particle

@group(0) @binding(10) var<storage, read> sorted: array<Particle>;
@group(0) @binding(11) var<uniform> materials: array<Material, MAX_MATERIALS>;
@group(0) @binding(12) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(13) var<storage, read_write> status: Status;

const RUNAWAY_SPEED = 1e4;

// Compares bit patterns, because compilers may assume that a float is never NaN.
fn exceeds(v: vec3f, limit: f32) -> bool {
  return any((bitcast<vec3u>(v) & vec3u(0x7fffffffu)) > vec3u(bitcast<u32>(limit)));
}

fn visit(p: u32) {
  var particle = sorted[p];
  let velocity = motions[p].velocity;
  let trial = trialStrain(particle, deformationIncrement(p));
  let projected = returnMap(Plastic(trial.values, particle.plasticState), materials[particle.material]);
  let stretch = symmetricPart(compose(trial.axes, stretchFromStrain(projected.strain)));
  if (exceeds(velocity, RUNAWAY_SPEED) || exceeds(stretch.diagonal, 1e8)) {
    // The frame will be thrown away. Keeping the old state stops NaN from piling every particle into one cell.
    atomicMax(&status.divergedMaterial, particle.material + 1u);
  } else {
    particle.position += params.dt * velocity;
    particle.velocity = velocity;
    particle.stretchDiagonal = stretch.diagonal;
    particle.stretchShear = stretch.shear;
    particle.plasticState = projected.state;
  }
  particles[p] = particle;
}
