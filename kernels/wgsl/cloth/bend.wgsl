// C = dihedral angle - rest angle, with the gradients of Bridson et al. 2003, section 4.
//#include cloth-constraint

const TURN = 6.2831853;

fn visit(c: u32) {
  let v = clothConstraints[c].vertices;
  let edge = candidateOffset(v.z, v.w);
  let first = candidateOffset(v.z, v.x);
  let second = candidateOffset(v.z, v.y);
  // Written so that a collapsed edge gives zero: a vector's cross product with itself need not.
  let n1 = cross(edge, first);
  let n2 = cross(second, edge);
  let squared = dot(edge, edge);
  if (min(dot(n1, n1), dot(n2, n2)) <= 1e-6 * squared * squared) {
    return;
  }
  let size = sqrt(squared);
  let bent = atan2(dot(cross(normalize(n1), normalize(n2)), edge) / size, dot(normalize(n1), normalize(n2)));
  let off = bent - clothConstraints[c].rest;

  let g1 = -size * n1 / dot(n1, n1);
  let g2 = -size * n2 / dot(n2, n2);
  let g4 = -(dot(first, edge) * g1 + dot(second, edge) * g2) / squared;
  let g3 = -g1 - g2 - g4;
  let masses = vec4f(motions[v.x].inverseMass, motions[v.y].inverseMass, motions[v.z].inverseMass, motions[v.w].inverseMass);
  let mobility = dot(masses, vec4f(dot(g1, g1), dot(g2, g2), dot(g3, g3), dot(g4, g4)));
  let impulse = advanceMultiplier(c, off - TURN * round(off / TURN), mobility);
  give(v.x, impulse * g1);
  give(v.y, impulse * g2);
  give(v.z, impulse * g3);
  give(v.w, impulse * g4);
}
