// The kernel gradient correction L (Yu et al. 2024, eq. 10), and the sums that stay fixed over the iterations.
//#include tensor neighbours each-particle

@group(0) @binding(10) var<storage, read> motions: array<Motion>;
@group(0) @binding(11) var<storage, read_write> stencils: array<Stencil>;

// A full neighbourhood has eigenvalues near 1. Below this the pseudo-inverse falls linearly to zero, since a hard
// cut-off would make forces jump as neighbours come and go.
const SMALLEST_TRUSTED = 0.2;

fn visit(p: u32) {
  let position = places[p].position;
  var moment = mat3x3f();
  var mobility = mat3x3f();
  var total = vec3f();
  var centre = vec3f();
  var kernelSum = 0.0;
  var bondMobility = 0.0;
  let count = select(0u, neighbourCount(p), places[p].volume > 0.0);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let neighbour = places[b];
    let weight = gradientWeight(position, neighbour);
    moment += outer(weight, neighbour.position - position);
    mobility += outer(motions[b].inverseMass * weight, weight);
    total += weight;
    let share = max(neighbour.volume, 0.0) * kernelValue(neighbour.position - position);
    centre += share * (neighbour.position - position);
    kernelSum += share;
    bondMobility += motions[b].inverseMass * share * share;
  }
  mobility += outer(motions[p].inverseMass * total, total);

  let principal = eigen(symmetricPart(moment));
  let trusted = max(principal.values, vec3f(SMALLEST_TRUSTED));
  let inverse = principal.values / (trusted * trusted);
  let correction = compose(principal.axes, inverse);
  let corrected = symmetricPart(correction * mobility * correction);
  let mobilities = eigen(corrected).values;
  // Nearly the exact inverse, since a bond must ignore a rigid spin even at a corner.
  let lean = compose(principal.axes, 1.0 / max(principal.values, vec3f(0.01))) * centre;
  let bondTotal = kernelSum - dot(total, lean);
  bondMobility += dot(lean, mobility * lean) + motions[p].inverseMass * bondTotal * bondTotal;
  let reach = params.jacobiDamping * params.dt * params.dt;
  stencils[p] = Stencil(
    symmetricPart(correction),
    symmetricPart(compose(principal.axes, inverse * principal.values)),
    corrected,
    total,
    reach * max(mobilities.x, max(mobilities.y, mobilities.z)),
    lean,
    kernelSum,
    reach * bondMobility,
  );
}
