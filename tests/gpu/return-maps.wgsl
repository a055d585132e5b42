// Applies the return map of material i to case i, in place.
//#include materials

struct Case {
  stretches: vec3f,
  state: f32,
  stiffening: f32,
  // The compliance of the stress form's spring, in units of 1 / mu.
  give: f32,
}

@group(0) @binding(11) var<storage, read_write> cases: array<Case>;

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let given = cases[thread.x];
  let material = materials[thread.x];
  let strain = strainFromStretch((given.stretches - 1.0) * (given.stretches + 1.0));
  var mapped = returnMap(Plastic(strain, given.state), material, ALONE);
  if (given.give > 0.0) {
    // The true answer must be a fixed point of the stress form's update.
    let k = given.give / material.mu;
    let free = Plastic(strain + k * stressOf(mapped.strain, material), given.state);
    let sprung = returnMap(free, material, seriesOf(material, k));
    mapped = Plastic(sprung.strain, select(mapped.state, sprung.state, packsModuli(material) || packsSurface(material)));
  }
  cases[thread.x] = Case(exp(mapped.strain), mapped.state, stiffening(mapped.state, material), given.give);
}
