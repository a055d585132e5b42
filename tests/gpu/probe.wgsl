// Copies out what the last step knew of each particle.
//#include gradient seen-motions state each-particle

struct Probe {
  id: u32,
  count: u32,
  correction: array<f32, 6>,
  neighbourIds: array<u32, KEPT + 1>,
}

@group(0) @binding(10) var<storage, read_write> probes: array<Probe>;

fn visit(p: u32) {
  let correction = stencilOf(p).correction;
  probes[p].id = particleAt(p).id;
  probes[p].count = neighbourCount(p);
  for (var axis = 0; axis < 3; axis++) {
    probes[p].correction[axis] = correction.diagonal[axis];
    probes[p].correction[3 + axis] = correction.shear[axis];
  }
  for (var k = 0u; k < min(neighbourCount(p), KEPT); k++) {
    probes[p].neighbourIds[k] = particleAt(neighbourAt(p, k)).id;
  }
}
