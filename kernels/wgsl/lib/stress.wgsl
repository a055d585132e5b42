// The stress form: a particle's multiplier is its whole Kirchhoff stress tau, not one scalar. An update solves
//   strain + k tau = (1 / C + k) tau' + plastic flow
// for tau', where k tau takes back what the old stress has already moved. At the fixed point tau' = tau, and this
// is the implicit step of Yu et al. 2024, eqs. 14 to 16.
//#include materials stresses

fn nextStress(particle: Particle, material: Material, strain: mat3x3f, stress: mat3x3f, k: f32) -> mat3x3f {
  let free = eigen(symmetricPart(strain + k * stress));
  let elastic = returnMap(Plastic(free.values, particle.plasticState), material, seriesOf(material, k)).strain;
  return compose(free.axes, stressOf(elastic, material));
}
