// Applies the return map of material i to the stretches and state of case i, in place.
//#include tensor strain return-maps

@group(0) @binding(10) var<uniform> materials: array<Material, MAX_MATERIALS>;
@group(0) @binding(11) var<storage, read_write> cases: array<vec4f>;

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let given = cases[thread.x];
  let strain = strainFromStretch((given.xyz - 1.0) * (given.xyz + 1.0));
  let mapped = returnMap(Plastic(strain, given.w), materials[thread.x]);
  cases[thread.x] = vec4f(exp(mapped.strain), mapped.state);
}
