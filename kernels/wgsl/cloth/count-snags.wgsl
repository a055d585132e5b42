// Drops the snags around a hole, and splits each vertex's mass among the others (Tonge et al. 2012).
//#include snag loads

fn visit(s: u32) {
  let c = snags[s].corners;
  for (var corner = 0; corner < 4; corner++) {
    if (atomicLoad(&pierced[c[corner]]) != 0u) {
      snags[s].distance = NO_CONTACT;
    }
  }
  for (var corner = 0; corner < 4 && snags[s].distance < NO_CONTACT; corner++) {
    addShare(c[corner], abs(snags[s].weights[corner]));
  }
}
