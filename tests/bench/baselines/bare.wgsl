// The least that any iteration must do: sum the neighbours' weighted velocities, and give each a share of the sum.
// The scatter is plain, so it races. That spoils only its result, which nothing uses.
//#include neighbours seen-motions each-particle

@group(0) @binding(10) var<storage, read_write> scattered: array<vec4f>;

fn visit(p: u32) {
  let position = placeOf(p).position;
  let count = neighbourCount(p);
  var sum = vec3f();
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    sum += motionOf(b).velocity * kernelValue(placeOf(b).position - position);
  }
  if (SCATTERS) {
    for (var k = 0u; k < count; k++) {
      let b = neighbourAt(p, k);
      scattered[b] += vec4f(sum * kernelValue(placeOf(b).position - position), 0.0);
    }
  } else {
    scattered[p] = vec4f(sum, 0.0);
  }
}
