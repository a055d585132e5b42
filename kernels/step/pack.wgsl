// Lays a frame out for reading back: every position in order of id, then every velocity.
//#include each-particle

@group(0) @binding(10) var<storage, read> particles: array<Particle>;
@group(0) @binding(11) var<storage, read_write> packed: array<f32>;

fn visit(p: u32) {
  let particle = particles[p];
  for (var axis = 0u; axis < 3u; axis++) {
    packed[3u * particle.id + axis] = particle.position[axis];
    packed[3u * (params.count + particle.id) + axis] = particle.velocity[axis];
  }
}
