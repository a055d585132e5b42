// Cloth has the last word on the velocities of particles, and of its own vertices.
//#include guard each-particle

fn mayBeOwn() -> bool {
  return params.isCloth != 0u;
}

fn visit(p: u32) {
  if (motions[p].inverseMass > 0.0) {
    _ = guard(p);
  }
}
