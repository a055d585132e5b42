// Takes each case through its material's return map, and through one update of the stress form.
//#include stress

struct Case {
  strain: vec3f,
  state: f32,
  // The last iteration's. The spring adds k times this to the strain.
  stress: vec3f,
  k: f32,
  next: Symmetric,
  material: u32,
}

@group(0) @binding(11) var<storage, read_write> cases: array<Case>;

fn visit(p: u32) {
  if (p >= arrayLength(&cases)) {
    return;
  }
  let given = cases[p];
  var particle = Particle();
  particle.material = given.material;
  particle.plasticState = given.state;
  let material = materialOf(particle);
  let free = Plastic(given.strain + given.k * given.stress, given.state);
  let mapped = returnMap(free, material, seriesOf(material, given.k));
  let strain = expand(Symmetric(given.strain, vec3f()));
  let next = nextStress(particle, material, strain, expand(Symmetric(given.stress, vec3f())), given.k);
  cases[p] = Case(mapped.strain, mapped.state, stressOf(mapped.strain, material), material.mu, symmetricPart(next), 0u);
}
