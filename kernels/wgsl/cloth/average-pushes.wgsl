// Applies a pass of guard-snags.wgsl to the cloth, and clears the loads for the next.
//#include cloth each-particle

@group(0) @binding(10) var<storage, read_write> loads: array<vec4i>;
@group(0) @binding(11) var<storage, read_write> motions: array<Motion>;

fn visit(v: u32) {
  motions[v].velocity += vec3f(loads[v].xyz) / speedUnits() * SHARE_UNITS / f32(max(loads[v].w, 1));
  loads[v] = vec4i();
}
