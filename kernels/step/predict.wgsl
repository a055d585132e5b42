// v = v^n + dt f / m, lambda = 0, and the volume V = V0 det F (Yu et al. 2024, algorithm 1 and section 3.2).
//#include tensor strain each-particle

@group(0) @binding(10) var<storage, read> sorted: array<Particle>;
@group(0) @binding(11) var<uniform> materials: array<Material, MAX_MATERIALS>;
@group(0) @binding(12) var<storage, read_write> places: array<Place>;
@group(0) @binding(13) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(14) var<storage, read_write> multipliers: array<f32>;

fn visit(p: u32) {
  let particle = sorted[p];
  let volumeRatio = sqrt(max(determinant(IDENTITY + stretchOf(particle)), 0.0));
  places[p] = Place(particle.position, particle.restVolume * volumeRatio);
  let mass = materials[particle.material].density * particle.restVolume;
  motions[p] = Motion(particle.velocity + params.dt * params.gravity, 1.0 / mass);
  multipliers[p] = 0.0;
}
