// Copies out the part of each particle that a frame needs.
//#include each-particle

struct Packed {
  position: vec3f,
  id: u32,
  velocity: vec3f,
  material: u32,
  birthTime: f32,
  equivalentStress: f32,
  plasticStrain: f32,
}

@group(0) @binding(10) var<storage, read> particles: array<Particle>;
@group(0) @binding(11) var<storage, read_write> packed: array<Packed>;

fn visit(p: u32) {
  let it = particles[inPage(p)];
  packed[inPage(p)] = Packed(it.position, it.id, it.velocity, it.material, it.birthTime, it.equivalentStress, it.plasticStrain);
}
