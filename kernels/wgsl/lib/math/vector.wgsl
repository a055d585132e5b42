// Whether any component is beyond a limit, or is NaN. It compares bits, because compilers may assume that NaN never occurs.
fn exceeds(v: vec3f, limit: f32) -> bool {
  return any((bitcast<vec3u>(v) & vec3u(0x7fffffffu)) > vec3u(bitcast<u32>(limit)));
}

fn capLength(v: vec3f, limit: f32) -> vec3f {
  let size = length(v);
  return v * select(1.0, limit / size, size > limit);
}

// As `normalize`, but safe for a zero vector.
fn directionOf(v: vec3f) -> vec3f {
  return select(vec3f(1.0, 0.0, 0.0), normalize(v), dot(v, v) > 1e-20);
}

fn maxOf(v: vec3f) -> f32 {
  return max(v.x, max(v.y, v.z));
}

// The index of the lowest bit that is set.
fn lowestBit(bits: u32) -> u32 {
  return countOneBits(~bits & (bits - 1u));
}
