// Copies out the part of each particle that a frame needs.
//#include each-particle

struct Packed {
  position: vec3f,
  id: u32,
  velocity: vec3f,
  material: u32,
}

@group(0) @binding(10) var<storage, read> particles: array<Particle>;
@group(0) @binding(11) var<storage, read_write> packed: array<Packed>;

fn visit(p: u32) {
  packed[p] = Packed(particles[p].position, particles[p].id, particles[p].velocity, particles[p].material);
}
