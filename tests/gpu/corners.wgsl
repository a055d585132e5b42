// Takes each case through its material's return map, and through one update of the stress form.

import constants::MATERIAL_SLOTS;
import package::lib::material::material::{hardenedMaterial, Material, returnMap};
import package::lib::material::strain::{seriesOf, StrainState, stressOf};
import package::lib::math::tensor::{expand, Symmetric, symmetricPart};
import package::lib::solid::stress_form::nextStress;

struct Case {
  strain: vec3f,
  state: f32,
  // The last iteration's. The spring adds k times this to the strain.
  stress: vec3f,
  k: f32,
  next: Symmetric,
  material: u32,
}

@group(0) @binding(0) var<uniform> materials: array<Material, MATERIAL_SLOTS>;

@group(0) @binding(1) var<storage, read_write> cases: array<Case>;

const DT = 1e-3;

@compute @workgroup_size(128)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  if (thread.x >= arrayLength(&cases)) {
    return;
  }
  let given = cases[thread.x];
  let material = hardenedMaterial(materials[given.material], given.state);
  let total = StrainState(given.strain + given.k * given.stress, given.state);
  let mapped = returnMap(total, material, seriesOf(material.moduli, given.k), DT);
  let strain = expand(Symmetric(given.strain, vec3f()));
  let next = nextStress(strain, expand(Symmetric(given.stress, vec3f())), given.state, material, given.k, DT);
  let stress = stressOf(mapped.strain, material.moduli);
  cases[thread.x] = Case(mapped.strain, mapped.state, stress, material.moduli.mu, symmetricPart(next), 0u);
}
