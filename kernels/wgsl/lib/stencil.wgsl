// The kernel gradient correction L (Yu et al. 2024, eq. 10), and the sums that stay fixed over the iterations.
//#include tensor neighbours seen-motions

@group(0) @binding(45) var stencilsOut: texture_storage_2d_array<rgba32uint, write>;

// A full neighbourhood has eigenvalues near 1. Below this the pseudo-inverse falls linearly to zero, since a hard
// cut-off would make forces jump as neighbours come and go.
const SMALLEST_TRUSTED = 0.2;

// With the mobility as its `tensor`.
fn measureStencil(p: u32) -> Stencil {
  let position = placeOf(p).position;
  var moment = mat3x3f();
  var mobility = mat3x3f();
  var total = vec3f();
  var centre = vec3f();
  var kernelSum = 0.0;
  var bondMobility = 0.0;
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let neighbour = placeOf(b);
    let inverseMass = motionOf(b).inverseMass;
    let weight = gradientWeight(position, neighbour);
    moment += outer(weight, neighbour.position - position);
    mobility += outer(inverseMass * weight, weight);
    total += weight;
    if (HAS_BONDS) {
      let share = max(neighbour.volume, 0.0) * kernelValue(neighbour.position - position);
      centre += share * (neighbour.position - position);
      kernelSum += share;
      bondMobility += inverseMass * share * share;
    }
  }
  let inverseMass = motionOf(p).inverseMass;
  mobility += outer(inverseMass * total, total);

  let principal = eigen(symmetricPart(moment));
  let trusted = max(principal.values, vec3f(SMALLEST_TRUSTED));
  let inverse = principal.values / (trusted * trusted);
  let correction = compose(principal.axes, inverse);
  let corrected = symmetricPart(correction * mobility * correction);
  let mobilities = eigen(corrected).values;
  // Nearly the exact inverse, since a bond must ignore a rigid spin even at a corner.
  let lean = compose(principal.axes, 1.0 / max(principal.values, vec3f(0.01))) * centre;
  let bondTotal = kernelSum - dot(total, lean);
  bondMobility += dot(lean, mobility * lean) + inverseMass * bondTotal * bondTotal;
  let reach = params.jacobiDamping * params.dt * params.dt;
  return Stencil(
    symmetricPart(correction),
    symmetricPart(compose(principal.axes, inverse * principal.values)),
    corrected,
    total,
    reach * max(mobilities.x, max(mobilities.y, mobilities.z)),
    lean,
    bondTotal,
    reach * bondMobility,
  );
}

fn setStencil(p: u32, it: Stencil) {
  let texel = texelOf(p);
  textureStore(stencilsOut, texel, 0u, bitsOf(it.correction.diagonal, it.total.x));
  textureStore(stencilsOut, texel, 1u, bitsOf(it.correction.shear, it.total.y));
  textureStore(stencilsOut, texel, 2u, bitsOf(it.coverage.diagonal, it.total.z));
  textureStore(stencilsOut, texel, 3u, bitsOf(it.coverage.shear, it.give));
  textureStore(stencilsOut, texel, 4u, bitsOf(it.tensor.diagonal, it.bondTotal));
  textureStore(stencilsOut, texel, 5u, bitsOf(it.tensor.shear, it.bondGive));
  if (HAS_BONDS) {
    textureStore(stencilsOut, texel, 6u, bitsOf(it.lean, 0.0));
  }
}
