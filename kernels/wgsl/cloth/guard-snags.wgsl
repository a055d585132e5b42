// After the iterations, the cloth's own pull must not drag a snag through what it has met. This asks each of its
// vertices for the whole of what is lacking, and average-pushes.wgsl applies the mean of what a vertex is asked.
//#include snag loads

// The share of its radius that a snag may not enter. It is wider than a point's skin, as the mean falls a little short.
const CORE = 0.6;

fn visit(s: u32) {
  if (snags[s].distance == NO_CONTACT) {
    return;
  }
  let snag = snags[s];
  let speed = dot(clothVelocities(snag.corners) * snag.weights - snag.surfaceVelocity, snag.normal);
  let lack = lowestNormalSpeed(snag.distance, CORE * snag.radius) - speed;
  let weights = snag.weights * sign(clothInverseMasses(snag.corners));
  // Two edges go half the way each.
  let push = lack * snag.normal / max(dot(abs(weights), vec4f(1.0)), 1.0);
  for (var corner = 0; corner < 4 && lack > 0.0; corner++) {
    addChange(snag.corners[corner], weights[corner] * push);
    addShare(snag.corners[corner], abs(weights[corner]));
  }
}
