// Applies a pass of touch.wgsl to the points.
//#include cloth each-particle

@group(0) @binding(10) var<storage, read> touches: array<Touches>;
@group(0) @binding(11) var<storage, read_write> motions: array<Motion>;

fn visit(p: u32) {
  motions[p].velocity += touches[p].change;
}
