// Applies a pass of touch.wgsl to the cloth.
//#include cloth each-particle

@group(0) @binding(10) var<storage, read_write> loads: array<vec4i>;
@group(0) @binding(11) var<storage, read_write> motions: array<Motion>;

fn visit(v: u32) {
  motions[v].velocity += vec3f(loads[v].xyz) / speedUnits();
  loads[v] = vec4i(0, 0, 0, loads[v].w);
}
