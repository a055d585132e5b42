// v = v^n + dt f / m, lambda = 0, and the current volume V = V0 det F (Yu et al. 2024, algorithm 1 and section 3.2).
//#include materials poses each-particle

@group(0) @binding(10) var<storage, read> sorted: array<Particle>;
@group(0) @binding(12) var<storage, read_write> places: array<Place>;
@group(0) @binding(13) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(14) var<storage, read_write> multipliers: array<f32>;
@group(0) @binding(15) var<storage, read_write> spreads: array<Spread>;

// Inside a nozzle a particle coasts, too heavy to be pulled out by the thread that hangs from it. Unlike a pinned one,
// it still meets colliders.
const NOZZLE_GRIP = 1e-4;

fn visit(p: u32) {
  let particle = sorted[p];
  let material = materials[particle.material];
  var volume = 0.0;
  var motion = Motion(particle.velocity, 0.0);
  if (hasBegun(particle)) {
    let volumeRatio = sqrt(max(determinant(IDENTITY + stretchOf(particle)), 1e-12));
    volume = particle.restVolume * select(volumeRatio, -1.0, isFluid(material));
    motion = predictedMotion(particle.position, particle.velocity, material.density * particle.restVolume, particle.pin);
    if (particle.held > 0.0 && particle.pin == 0u) {
      motion = Motion(particle.velocity, NOZZLE_GRIP * motion.inverseMass);
    }
  }
  places[p] = Place(particle.position, volume);
  motions[p] = motion;
  multipliers[p] = 0.0;
  spreads[p] = Spread();
}
