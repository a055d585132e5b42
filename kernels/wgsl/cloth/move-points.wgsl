// Applies a pass of touch.wgsl to the points.
//#include cloth set-motion each-particle

@group(0) @binding(10) var<storage, read> touches: array<Touches>;

fn visit(p: u32) {
  setMotion(p, Motion(motions[p].velocity + touches[inPage(p)].change, motions[p].inverseMass));
}
