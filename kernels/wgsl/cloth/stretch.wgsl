// C = |x1 - x2| - rest length (Mueller et al. 2007, section 3.3).
//#include cloth-constraint

fn visit(c: u32) {
  let ends = clothConstraints[c].vertices;
  let edge = candidateOffset(ends.y, ends.x);
  let size = max(length(edge), 1e-12);
  let mobility = motions[ends.x].inverseMass + motions[ends.y].inverseMass;
  let impulse = edge / size * advanceMultiplier(c, size - clothConstraints[c].rest, mobility);
  give(ends.x, impulse);
  give(ends.y, -impulse);
}
