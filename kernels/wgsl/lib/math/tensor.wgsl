// 3 x 3 tensors, and their principal values.

const IDENTITY = mat3x3f(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);

// A symmetric matrix: xx yy zz, then xy yz zx.
struct Symmetric {
  diagonal: vec3f,
  shear: vec3f,
}

struct Eigen {
  axes: mat3x3f,
  values: vec3f,
}

fn outer(a: vec3f, b: vec3f) -> mat3x3f {
  return mat3x3f(a * b.x, a * b.y, a * b.z);
}

fn expand(s: Symmetric) -> mat3x3f {
  let d = s.diagonal;
  let o = s.shear;
  return mat3x3f(d.x, o.x, o.z, o.x, d.y, o.y, o.z, o.y, d.z);
}

fn symmetricPart(m: mat3x3f) -> Symmetric {
  let shear = vec3f(m[0].y + m[1].x, m[1].z + m[2].y, m[2].x + m[0].z);
  return Symmetric(vec3f(m[0].x, m[1].y, m[2].z), 0.5 * shear);
}

// The double contraction a : b.
fn contract(a: mat3x3f, b: mat3x3f) -> f32 {
  return dot(a[0], b[0]) + dot(a[1], b[1]) + dot(a[2], b[2]);
}

fn traceOf(diagonal: vec3f) -> f32 {
  return diagonal.x + diagonal.y + diagonal.z;
}

fn deviatorOf(diagonal: vec3f) -> vec3f {
  return diagonal - traceOf(diagonal) / 3.0;
}

// The Frobenius norm of the deviatoric part.
fn deviatorNorm(s: Symmetric) -> f32 {
  let deviator = deviatorOf(s.diagonal);
  return sqrt(dot(deviator, deviator) + 2.0 * dot(s.shear, s.shear));
}

// Cyclic Jacobi. Each rotation zeroes the xy entry and then relabels the axes, so three rotations make a sweep.
fn eigen(s: Symmetric) -> Eigen {
  var d = s.diagonal;
  var o = s.shear;
  var axes = IDENTITY;
  for (var rotation = 0; rotation < 12; rotation++) {
    let gap = 0.5 * (d.y - d.x);
    let root = sqrt(gap * gap + o.x * o.x) + 1e-18;
    let tangent = o.x / (gap + select(root, -root, gap < 0.0));
    let cosine = inverseSqrt(1.0 + tangent * tangent);
    let sine = tangent * cosine;
    d = vec3f(d.y + tangent * o.x, d.z, d.x - tangent * o.x);
    o = vec3f(sine * o.z + cosine * o.y, cosine * o.z - sine * o.y, 0.0);
    axes = mat3x3f(sine * axes[0] + cosine * axes[1], axes[2], cosine * axes[0] - sine * axes[1]);
  }
  return Eigen(axes, d);
}

// The inverse of `eigen`.
fn compose(axes: mat3x3f, values: vec3f) -> mat3x3f {
  return mat3x3f(axes[0] * values.x, axes[1] * values.y, axes[2] * values.z) * transpose(axes);
}
