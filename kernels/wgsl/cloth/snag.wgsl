// One Jacobi update of the snags, with Coulomb friction.
//#include snag loads

// Beside a pinned vertex, a snag could move only by flinging the free one. So it answers as if it had this much leverage.
const LEAST_LEVERAGE = 0.1;

fn visit(s: u32) {
  if (snags[s].distance == NO_CONTACT) {
    return;
  }
  let snag = snags[s];
  let c = snag.corners;
  let inverseMasses = clothInverseMasses(c);
  let shares = vec3f(shareOf(c.x), shareOf(c.y), shareOf(c.z));
  let least = LEAST_LEVERAGE * max(inverseMasses.x, max(inverseMasses.y, inverseMasses.z));
  let mobility = max(dot(snag.weights, inverseMasses * shares), least);
  if (mobility == 0.0) {
    return;
  }
  let free = clothVelocities(c) * snag.weights - snag.surfaceVelocity - mobility * snag.impulse;
  let lowest = lowestNormalSpeed(snag.distance, snag.radius);
  let freeShare = dot(snag.weights, sign(inverseMasses));
  let impulse = coulombPush(free, snag.normal, min(lowest, freeShare * lowest), snag.friction, 0.0) / mobility;
  snags[s].impulse = impulse;
  for (var corner = 0; corner < 3; corner++) {
    addChange(c[corner], snag.weights[corner] * inverseMasses[corner] * (impulse - snag.impulse));
  }
}
