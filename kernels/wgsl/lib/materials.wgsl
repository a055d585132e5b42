//#include return-maps

@group(0) @binding(8) var<uniform> materials: array<Material, MAX_MATERIALS>;

fn stiffened(material: Material, factor: f32) -> Material {
  var result = material;
  result.mu *= factor;
  result.lambda *= factor;
  return result;
}

// With the moduli that its history has given it.
fn materialOf(particle: Particle) -> Material {
  let material = materials[particle.material];
  return stiffened(material, stiffening(particle.plasticState, material));
}
