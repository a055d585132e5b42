// Drops the snags around a hole, and splits each vertex's mass among the others (Tonge et al. 2012).
//#include snag loads

fn visit(s: u32) {
  let c = snags[s].corners;
  if ((pierced[c.x] | pierced[c.y] | pierced[c.z] | pierced[c.w]) != 0u) {
    snags[s].distance = NO_CONTACT;
  }
  for (var corner = 0; corner < 4 && snags[s].distance < NO_CONTACT; corner++) {
    addShare(c[corner], abs(snags[s].weights[corner]));
  }
}
