// Position correction (Yu et al. 2024, eq. 21): no pair may end the step closer than 0.75 spacings.
//#include wendland neighbours sweep

@group(0) @binding(10) var<storage, read_write> motions: array<Motion>;

const CLOSEST = 0.75;

fn visit(p: u32) {
  let position = places[p].position;
  var own = motions[p];
  let closest = CLOSEST * params.spacing;
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let offset = places[b].position - position + params.dt * (motions[b].velocity - own.velocity);
    let squared = dot(offset, offset);
    if (squared < closest * closest && squared > 0.0) {
      let inverseMass = motions[b].inverseMass;
      let impulse = offset * (closest * inverseSqrt(squared) - 1.0) / (params.dt * (own.inverseMass + inverseMass));
      motions[b].velocity += inverseMass * impulse;
      own.velocity -= own.inverseMass * impulse;
    }
  }
  motions[p].velocity = own.velocity;
}
