//#include return-maps

@group(0) @binding(8) var<uniform> materials: array<Material, MAX_MATERIALS>;

// With the moduli that its history has given it.
fn materialOf(particle: Particle) -> Material {
  var material = materials[particle.material];
  let factor = stiffening(particle.plasticState, material);
  material.mu *= factor;
  material.lambda *= factor;
  return material;
}
