//#include gather each-particle

fn visit(p: u32) {
  setMotion(p, gatheredMotion(p));
}
