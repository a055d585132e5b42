// Applies the return map of material i to case i, in place.

import constants::{HARDENS_MODULI, HARDENS_SURFACE, MATERIAL_SLOTS};
import package::lib::material::material::{hardeningFactor, hasFlag, Material, returnMap};
import package::lib::material::strain::{noSpring, seriesOf, strainFromStretch, StrainState, stressOf};

struct Case {
  stretches: vec3f,
  state: f32,
  hardening: f32,
  // Of the stress form's spring, in units of 1 / mu.
  compliance: f32,
  dt: f32,
}

@group(0) @binding(0) var<uniform> materials: array<Material, MATERIAL_SLOTS>;

@group(0) @binding(1) var<storage, read_write> cases: array<Case>;

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let given = cases[thread.x];
  let material = materials[thread.x];
  let strain = strainFromStretch((given.stretches - 1.0) * (given.stretches + 1.0));
  var mapped = returnMap(StrainState(strain, given.state), material, noSpring(), given.dt);
  if (given.compliance > 0.0) {
    // The true answer must be a fixed point of the stress form's update.
    let k = given.compliance / material.moduli.mu;
    let total = StrainState(strain + k * stressOf(mapped.strain, material.moduli), given.state);
    let sprung = returnMap(total, material, seriesOf(material.moduli, k), given.dt);
    mapped = StrainState(sprung.strain, select(mapped.state, sprung.state, hasFlag(material, HARDENS_MODULI | HARDENS_SURFACE)));
  }
  cases[thread.x] = Case(exp(mapped.strain), mapped.state, hardeningFactor(mapped.state, material), given.compliance, given.dt);
}
