// One XPBD update of a particle's StVK-Hencky constraint, with plasticity inside the iteration
// (Yu et al. 2024, eqs. 6, 12 to 14, 17 and 18).
//#include tensor strain return-maps wendland neighbours gradient sweep

@group(0) @binding(10) var<storage, read> sorted: array<Particle>;
@group(0) @binding(11) var<uniform> materials: array<Material, MAX_MATERIALS>;
@group(0) @binding(12) var<storage, read_write> multipliers: array<f32>;

// The inverse transpose of I + increment, kept finite if a step comes near to inverting the material.
fn pullBack(increment: mat3x3f) -> mat3x3f {
  let m = IDENTITY + increment;
  let cofactors = mat3x3f(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  return cofactors * (1.0 / max(dot(m[0], cofactors[0]), 0.1));
}

fn visit(p: u32) {
  let particle = sorted[p];
  let material = materials[particle.material];
  let increment = deformationIncrement(p);
  let trial = trialStrain(particle, increment);
  let strain = returnMap(Plastic(trial.values, particle.plasticState), material).strain;
  let stress = stressOf(strain, material);
  let twiceEnergy = dot(stress, strain);
  if (twiceEnergy < 1e-20) {
    return;
  }
  let constraint = sqrt(twiceEnergy);

  // dC/dF F^nT, written without F: F^-T F^nT = U (trial stretch / projected stretch) U^T (I + increment)^-T.
  let principal = stress * exp(trial.values - strain) / constraint;
  let direction = expand(stencils[p].coverage) * compose(trial.axes, principal) * pullBack(increment);
  let compliance = 1.0 / (particle.restVolume * params.dt * params.dt);
  let mobility = contract(direction * expand(stencils[p].mobility), direction);
  let change = -(constraint + compliance * multipliers[p]) / (mobility + compliance);
  multipliers[p] += change;

  let impulsePerWeight = (change / params.dt) * direction * expand(stencils[p].correction);
  var total = vec3f();
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let impulse = impulsePerWeight * gradientWeight(particle.position, b);
    motions[b].velocity += motions[b].inverseMass * impulse;
    total += impulse;
  }
  motions[p].velocity -= motions[p].inverseMass * total;
}
