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
  let shares = vec4f(shareOf(c.x), shareOf(c.y), shareOf(c.z), shareOf(c.w));
  let least = LEAST_LEVERAGE * max(max(inverseMasses.x, inverseMasses.y), max(inverseMasses.z, inverseMasses.w));
  let mobility = max(dot(abs(snag.weights), inverseMasses * shares), least);
  if (mobility == 0.0) {
    return;
  }
  let free = clothVelocities(c) * snag.weights - snag.surfaceVelocity - mobility * snag.impulse;
  let lowest = lowestNormalSpeed(snag.distance, snag.radius);
  let freeShare = saturate(dot(abs(snag.weights), sign(inverseMasses)));
  let impulse = coulombPush(free, snag.normal, min(lowest, freeShare * lowest), snag.friction, 0.0, 0.0) / mobility;
  snags[s].impulse = impulse;
  for (var corner = 0; corner < 4; corner++) {
    addChange(c[corner], snag.weights[corner] * inverseMasses[corner] * (impulse - snag.impulse));
  }
}
