// XPBD in velocity form (Macklin et al. 2016, eqs. 17 and 18). The constraints of a span share no vertex.
//#include cloth each-in-span

@group(0) @binding(20) var<storage, read> places: array<Place>;
@group(0) @binding(21) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(22) var<storage, read_write> clothConstraints: array<ClothConstraint>;

fn candidateOffset(origin: u32, v: u32) -> vec3f {
  return places[v].position - places[origin].position + params.dt * (motions[v].velocity - motions[origin].velocity);
}

// Returns the impulse for each unit of gradient.
fn advanceMultiplier(c: u32, violation: f32, mobility: f32) -> f32 {
  let compliance = clothConstraints[c].compliance / (params.dt * params.dt);
  let change = -(violation + compliance * clothConstraints[c].multiplier) / (mobility + compliance);
  clothConstraints[c].multiplier += change;
  return change / params.dt;
}

fn give(v: u32, impulse: vec3f) {
  motions[v].velocity += motions[v].inverseMass * impulse;
}
