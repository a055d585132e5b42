// The Wendland C2 kernel, whose support is two spacings. `offset` is x_b - x_p.

const PI = 3.14159265;

fn falloff(offset: vec3f) -> f32 {
  return max(1.0 - length(offset) * params.inverseSupport, 0.0);
}

fn kernelValue(offset: vec3f) -> f32 {
  let f = falloff(offset);
  let s = params.inverseSupport;
  return 21.0 / (2.0 * PI) * s * s * s * f * f * f * f * (5.0 - 4.0 * f);
}

// With respect to x_p.
fn kernelGradient(offset: vec3f) -> vec3f {
  let f = falloff(offset);
  let s = params.inverseSupport;
  return (210.0 / PI * s * s * s * s * s * f * f * f) * offset;
}

// The kernel's integral over a plane at this distance.
fn kernelAcross(distance: f32) -> f32 {
  let f = saturate(1.0 - distance * params.inverseSupport);
  return 21.0 * params.inverseSupport * f * f * f * f * f * (1.0 + f * (4.0 / 7.0 * f - 1.5));
}

// Its integral over everything beyond that plane.
fn kernelBeyond(distance: f32) -> f32 {
  let f = saturate(1.0 - distance * params.inverseSupport);
  return f * f * f * f * f * f * (3.5 + f * (1.5 * f - 4.5));
}

// What a wall adds to the sum of V W. Nearer than samples lie it adds no more: in a gap that is too narrow, no
// pressure could take that away.
fn crowdingByWall(distance: f32) -> f32 {
  return kernelBeyond(max(distance, 0.4 * params.spacing));
}

// The sum of V W, its own included, around a particle in settled material with one particle to each rest volume.
const REST_SUM = 1.06;
